#include "semantics/cml/model.hpp"

#include "semantics/cml/evaluation.hpp"
#include "semantics/cml/probes.hpp"
#include "semantics/cml/reductions/compilation.hpp"
#include "semantics/cml/reductions/footprints.hpp"
#include "semantics/cml/rules/sequential.hpp"
#include "semantics/cml/transitions.hpp"
#include "semantics/cml/view.hpp"
#include "semantics/cml/waiting.hpp"

namespace ravel::cml {
namespace {

// Both evaluators name threads as the compiler has worked out.
std::map<Span, FunctionName> function_names_by_place(const Program& program) {
  std::map<Span, FunctionName> names;
  for (const Function& function : program.functions) {
    if (function.is_users) names[function.span] = {function.name, function.runs_capture.has_value()};
  }
  return names;
}

std::unique_ptr<const Evaluator> make_evaluator(const Compiled& compiled, const Settings& settings,
                                                const ObservedNames& observed, const ReductionSet& reductions) {
  if (!settings.is_mini || reductions.has(compilation)) {
    return std::make_unique<CompiledEvaluator>(compiled.program, settings, observed, reductions);
  }
  return std::make_unique<SequentialRules>(translate(*compiled.mini, function_names_by_place(compiled.program)),
                                           settings);
}

class CmlModel final : public Model, public Observation, public Independence, public Waiting {
 public:
  CmlModel(const Compiled& compiled, const Settings& settings, const Observed& observed, const ReductionSet& reductions)
      : program_(compiled.program),
        settings_(settings),
        reductions_(reductions),
        observed_(observed),
        evaluator_(make_evaluator(compiled, settings, observed_, reductions)),
        waiting_(program_, *evaluator_, settings.is_mini ? nullptr : machine()),
        store_(observed, observed_, settings, reductions, waiting_.rounds()),
        transitions_(*evaluator_, settings, store_) {}

  Configuration initial() const override { return transitions_.initial(); }
  void local_transitions(Term component, LocalTransitions& out) const override { transitions_.local(component, out); }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    transitions_.synchronise(sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    transitions_.global(move, configuration, out);
  }

  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> all;
    for (const Term component : configuration) {
      const Term thread = component.is(head::abandoned) ? thread_of_abandoned(component) : component;
      if (is_running(thread)) all.push_back({full_name(name_of(thread)), Symbol(label_of(name_of(thread)))()});
    }
    return all;
  }

  Term read(Term probe, Term component) const override { return read_probe(probe, component); }
  bool steps_have_readings() const override { return false; }

  Footprint footprint(Term component) const override { return footprint_of(component, counts_spawns(component)); }
  bool may_interfere(Term now, Term future) const override { return footprints_overlap(now, future); }
  Configuration canonical_form(TermSpan configuration) const override { return canonical_form_of(configuration); }

  Ties ties(Term component) const override { return waiting_.ties(component); }
  std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const override {
    return waiting_.plights(configuration, stuck);
  }
  bool is_in_mid_request(TermSpan configuration, Slot stuck) const override {
    return waiting_.is_in_mid_request(configuration, stuck);
  }
  std::vector<Remark> near_misses(TermSpan configuration, Slot stuck) const override {
    return waiting_.near_misses(configuration, stuck);
  }

  StateView view(TermSpan configuration) const override { return view_of(*evaluator_, machine(), configuration); }

  std::vector<std::string> assumptions() const override {
    std::vector<std::string> all(program_.assumptions.begin(), program_.assumptions.end());
    if (settings_.urgent) all.emplace_back("a timeout fires only when nothing else can move");
    return all;
  }

  std::vector<Span> statements() const override { return program_.statements; }

  std::vector<std::string_view> reductions() const override {
    std::vector<std::string_view> names;
    for (const Reduction& each : reduction_table()) {
      if (reductions_.has(each)) names.push_back(each.name);
    }
    return names;
  }

 private:
  const Machine* machine() const {
    const auto* compiled = dynamic_cast<const CompiledEvaluator*>(evaluator_.get());
    return compiled == nullptr ? nullptr : &compiled->machine();
  }

  bool counts_spawns(Term component) const {
    const Term next = component.is(head::thread) ? Thread::of(component).action : Term();
    if (!next.is(action::spawn)) return false;
    const Term label = evaluator_->definition_of(next[0]);
    return settings_.reads_thread_order || observed_.has_end_of(label) ||
           observed_.highest_number(make_family(sort::thread, label)) != 0;
  }

  const Program& program_;
  Settings settings_;
  ReductionSet reductions_;
  ObservedNames observed_;
  std::unique_ptr<const Evaluator> evaluator_;
  ThreadWaiting waiting_;
  Store store_;
  Transitions transitions_;
};

}  // namespace

std::unique_ptr<const Model> make_model(const Compiled& compiled, const Settings& settings, const Observed& observed,
                                        const ReductionSet& reductions) {
  return std::make_unique<CmlModel>(compiled, settings, observed, reductions);
}

}  // namespace ravel::cml
