// Putting a model together, and the search: every instant that the environment can bring about.
#include "semantics/esterel/esterel_model.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/esterel/events.hpp"
#include "semantics/esterel/readings.hpp"
#include "semantics/esterel/reductions/compiled_machine.hpp"
#include "semantics/esterel/reductions/dead_values.hpp"
#include "semantics/esterel/reductions/lazy_inputs.hpp"
#include "semantics/esterel/reductions/merged_waits.hpp"

namespace ravel::esterel {
namespace {

class EveryEnvironment final : public Environment {
 public:
  EveryEnvironment(const EsterelModel& model, GlobalTransitions& out) : model_(model), out_(out) {}

  void answer(const Question& question, const Record& /*record*/, Terms& answers) override {
    if (question.kind == Question::Kind::presence) {
      answers.push_back(Term::boolean(false));
      answers.push_back(Term::boolean(true));
    } else {
      answers.assign(question.type->domain.begin(), question.type->domain.end());
    }
  }

  void receive(const Reaction& reaction) override {
    const auto label = [&] { return model_.label_of(reaction); };
    if (reaction.remainder == nullptr) {
      for (const Fault& fault : reaction.faults) out_.fail(fault, label);
      return;
    }
    reaction.remainder->make_configuration(after_);
    if (reaction.faults.empty()) return out_.step(after_, label);
    out_.erring_step(after_, reaction.faults.front(), label);
  }

 private:
  const EsterelModel& model_;
  GlobalTransitions& out_;
  Configuration after_;
};

}  // namespace

EsterelModel::EsterelModel(const Semantics& semantics, std::span<const Stat> coerced, const Observed& observed,
                           const ReductionSet& reductions)
    : program_(semantics.program),
      semantics_(semantics),
      interface_(interface_of(program_)),
      process_(Term::constant(name())),
      watched_(watched_by(program_, observed)) {
  for (const StateName& name : observed.names) {
    if (const std::optional<Probe> probe = find_probe(program_, name)) probes_.emplace_back(probe->term(), *probe);
  }
  const auto is_at_work = [&](const Reduction& reduction, bool changes_anything) {
    if (reductions.has(reduction) && changes_anything) reductions_.push_back(reduction.name);
    return reductions.has(reduction) && changes_anything;
  };
  const bool is_compiled = is_at_work(machine_reduction, true);

  const std::vector<std::uint8_t> lasting = lasting_cells(program_);
  const std::vector<std::uint8_t> kept =
      reductions.has(dead_values_reduction) ? live_cells(program_, watched_) : lasting;
  const bool drops_values = is_at_work(dead_values_reduction, kept != lasting);

  const Agenda full = full_agenda(program_, watched_);
  given_agenda_ = lazy_agenda(program_, watched_, kept);
  agenda_ = is_at_work(lazy_inputs_reduction, given_agenda_ != full) ? given_agenda_ : full;

  const bool merges_waits = is_at_work(merged_waits_reduction, has_waits_to_merge(program_));
  const auto reduce = [=, this](Stat next) {
    if (drops_values) next = without_dead_values(program_, kept, next);
    return merges_waits ? with_merged_waits(program_, coerced, next) : next;
  };
  engine_ = is_compiled ? machine_engine(program_, coerced, plan_machine(program_, watched_, kept, merges_waits))
                        : rules_engine(program_, coerced, reduce);
}

void EsterelModel::local_transitions(Term component, LocalTransitions& out) const {
  if (!component.is_list()) out.global(component);
}

void EsterelModel::global_transitions(const GlobalRequest& /*move*/, TermSpan configuration,
                                      GlobalTransitions& out) const {
  EveryEnvironment environment(*this, out);
  engine_->react(semantics_, agenda_, configuration, environment, out.wants_labels());
}

// Signals and constants, and variables with more than one value, are read from the step.
Term EsterelModel::read(Term probe, Term component) const {
  const Probe wanted = Probe::of(probe);
  if (wanted.kind == Probe::Kind::ended && !component.is_list()) {
    return Term::boolean(phase_of(component) == Phase::ended);
  }
  Term found;
  if (wanted.kind != Probe::Kind::variable) return found;
  engine_->map_values(component, [&](CellId cell, Term value) {
    if (std::ranges::count(wanted.subjects, cell) != 0) found = value;
    return value;
  });
  return found;
}

Label EsterelModel::label_of(const Reaction& reaction) const {
  Label label{.rule = static_cast<RuleId>(reaction.terminates ? RuleName::instant_end : RuleName::instant_loop),
              .processes = {process_}};
  add_events(program_, reaction.record, label);
  // In the order of the source, since that of the steps depends on which inputs were left open.
  label.sources.assign(reaction.trail.begin(), reaction.trail.end());
  make_set(label.sources);
  add_premises(label, reaction.record.rules);
  label.readings.reserve(probes_.size());
  for (const auto& [term, probe] : probes_) {
    if (const Term value = reading_of(program_, probe, reaction)) label.readings.push_back({term, value});
  }
  return label;
}

std::vector<Successor> EsterelModel::successors_of(const Reaction& reaction, TermSpan before) const {
  std::vector<Successor> steps;
  steps.push_back({.label = label_of(reaction), .mover = 0});
  if (reaction.remainder == nullptr) {
    steps.front().next = halted(before);
  } else {
    steps.front().label.errs = !reaction.faults.empty();
    reaction.remainder->make_configuration(steps.front().next);
  }
  for (std::size_t index = 0; index < reaction.faults.size(); ++index) {
    if (index > 0) steps.push_back(Successor(steps.front()));
    steps.back().fault = reaction.faults[index];
  }
  return steps;
}

std::vector<Unfinished> EsterelModel::unfinished(TermSpan configuration) const {
  if (has_ended(configuration)) return {};
  return {{process_, process_}};
}

}  // namespace ravel::esterel
