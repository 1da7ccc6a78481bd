// The search: every instant that the environment can bring about.
#include "semantics/esterel/esterel_model.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/esterel/events.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel {
namespace {

class EveryEnvironment final : public Environment {
 public:
  EveryEnvironment(const EsterelModel& model, TermSpan before, GlobalTransitions& out)
      : model_(model), before_(before), out_(out) {}

  void answer(const Question& question, const Memory& /*memory*/, Terms& answers) override {
    if (question.kind == Question::Kind::presence) {
      answers.push_back(Term::boolean(false));
      answers.push_back(Term::boolean(true));
    } else {
      answers.assign(question.type->domain.begin(), question.type->domain.end());
    }
  }

  void receive(const Reaction& reaction) override {
    const auto label = [&] { return model_.label_of(reaction); };
    if (reaction.fault) return out_.fail(*reaction.fault, label);
    snapshot(model_.program(), reaction.resumption, reaction.memory, before_, after_);
    out_.step(after_, label);
  }

 private:
  const EsterelModel& model_;
  TermSpan before_;
  GlobalTransitions& out_;
  Configuration after_;
};

}  // namespace

Workspace& thread_workspace() {
  thread_local Workspace room;
  return room;
}

EsterelModel::EsterelModel(std::unique_ptr<Program> program, Causality causality)
    : program_(std::move(program)),
      semantics_{*program_, causality},
      interface_(interface_of(*program_)),
      process_(Term::constant(name())),
      unknown_names_(unique_cell_names(*program_)) {}

Configuration EsterelModel::initial() const { return {clock_component(Phase::unstarted)}; }

void EsterelModel::local_transitions(Term component, LocalTransitions& out) const {
  if (!component.is_list()) out.global(component);
}

void EsterelModel::global_transitions(const GlobalRequest& /*move*/, TermSpan configuration,
                                      GlobalTransitions& out) const {
  EveryEnvironment environment(*this, configuration, out);
  Instant(semantics_, environment, thread_workspace(), out.wants_labels()).react(configuration);
}

Label EsterelModel::label_of(const Reaction& reaction) const {
  const bool ends = reaction.resumption.completion == terminated;
  Label label{.rule = static_cast<RuleId>(ends ? RuleName::instant_end : RuleName::instant_loop),
              .processes = {process_}};
  add_events(*program_, reaction.memory, label);
  // In the order of the source, since that of the steps depends on which inputs were left open.
  label.sources.assign(reaction.trail.begin(), reaction.trail.end());
  make_set(label.sources);
  add_premises(label, reaction.memory.rules);
  label.readings = probes_.readings(*program_, reaction.memory);
  if (!reaction.fault) {
    const Terms unseen = probes_.unseen_writes(*program_, reaction.resumption, reaction.memory);
    label.unseen_writes.assign(unseen.begin(), unseen.end());
  }
  return label;
}

Successor EsterelModel::successor_of(const Reaction& reaction, TermSpan before) const {
  Successor step{.label = label_of(reaction), .fault = reaction.fault, .mover = 0};
  if (reaction.fault) {
    step.next = halted(before);
  } else {
    snapshot(*program_, reaction.resumption, reaction.memory, before, step.next);
  }
  return step;
}

std::vector<Unfinished> EsterelModel::unfinished(TermSpan configuration) const {
  if (has_ended(configuration)) return {};
  return {{process_, process_}};
}

// The names that --domain gives to the values of a host type.
bool EsterelModel::has_constant(std::string_view name) const {
  const Term constant = Term::constant(name);
  return std::ranges::any_of(program_->types,
                             [&](const Type& type) { return std::ranges::count(type.domain, constant) != 0; });
}

}  // namespace ravel::esterel
