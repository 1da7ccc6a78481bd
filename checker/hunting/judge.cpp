#include "checker/hunting/judge.hpp"

#include <algorithm>

#include "checker/safety/blocking.hpp"

namespace ravel {
namespace {

Work cost_of_a_formula(TermSpan projections) { return 4 + projections.size() / 2; }

bool is_about_rest(const Goal& goal) { return goal.kind == Goal::Kind::deadlock || goal.kind == Goal::Kind::hang; }

bool is_met_by(const Goal& goal, Transition::Kind step, const StepFacts& facts) {
  if (goal.kind == Goal::Kind::error) return step == Transition::Kind::error || step == Transition::Kind::erring;
  if (goal.kind == Goal::Kind::causality) return step == Transition::Kind::causality;
  return goal.kind == Goal::Kind::failure && facts.fails;
}

}  // namespace

void add_hang(const Hang& hang, CheckResult& result) {
  boost::unordered_flat_set<Term> listed;
  for (const Unfinished& each : result.stuck) listed.insert(each.process);
  for (const Unfinished& each : hang.stuck) {
    if (listed.insert(each.process).second) result.stuck.push_back(each);
  }
  result.places.insert(result.places.end(), hang.places.begin(), hang.places.end());
}

Terms projections_of(Observer& observer, TermSpan configuration) {
  Terms projections;
  for (const Term component : without_halt_marker(configuration)) {
    if (const Term seen = observer.projection(component)) projections.push_back(seen);
  }
  return projections;
}

Judge::Judge(const VerificationPlan& plan)
    : plan_(plan),
      has_instants_(plan.request.positions == Positions::instants),
      observer_(plan),
      hang_detector_(plan.model, plan.request.specification.observed.may_block) {}

void Judge::look_at_start(Walker& run, Sightings& seen) {
  projection_version_ = run.projection_version();
  run.charge(judge_state(run.projections(), seen));
}

void Judge::look_at_step(Walker& run, const Candidate& step, Sightings& seen) {
  if (step.transition.tag || step.transition.kind != Transition::Kind::local) {
    run.charge(judge_step(step.transition, step.fault.where, run.projections(), seen));
  }
  if (projection_version_ != run.projection_version()) look_at_start(run, seen);
}

Work Judge::judge_state(TermSpan projections, Sightings& seen) const {
  Work work = 0;
  for (const Goal& goal : plan_.goals) {
    if (has_instants_ || goal.formula == nullptr || !is_wanted(goal)) continue;
    work += cost_of_a_formula(projections);
    const bool is_witness = goal.kind == Goal::Kind::truth;
    if (properties::holds_at(*goal.formula, {projections}) == is_witness) seen.push_back({*goal.check, {}, is_witness});
  }
  return work;
}

// A step that shows nothing is the same position as the state after it, and an instant that fails is none.
Work Judge::judge_step(const Transition& step, Span fault, TermSpan projections, Sightings& seen) const {
  if (step.kind == Transition::Kind::limit) return 0;
  const StepFacts facts = StepFacts::of(step.tag);
  const bool is_a_position = has_instants_ ? !step.is_fault() : facts.shows_something();
  Work work = 0;
  for (const Goal& goal : plan_.goals) {
    if (!is_wanted(goal)) continue;
    if (is_met_by(goal, step.kind, facts)) seen.push_back({*goal.check, {fault}});
    if (goal.formula == nullptr || !goal.looks_at_steps || !is_a_position) continue;
    work += cost_of_a_formula(projections);
    const bool is_witness = goal.kind == Goal::Kind::truth;
    if (facts.satisfies(*goal.formula, projections) == is_witness) seen.push_back({*goal.check, {}, is_witness});
  }
  return work;
}

void Judge::inspect(Walker& run, bool has_steps, Sightings& seen) {
  constexpr Work cost_of_a_component = 16;
  for (const Goal& goal : plan_.goals) {
    if (!is_wanted(goal) || !is_about_rest(goal)) continue;
    if (goal.kind == Goal::Kind::deadlock ? has_steps : !plan_.looks_for_hangs) continue;
    run.charge(cost_of_a_component * (2 + run.components().size()));
    for (CheckResult& result : results_at_rest(run.components(), has_steps, goal)) {
      seen.push_back({*goal.check, std::move(result.places)});
    }
  }
}

std::vector<CheckResult> Judge::results_at_rest(TermSpan configuration, bool has_steps, const Goal& goal) {
  const CheckResult violated{plan_.name_of_check(*goal.check), Verdict::violated};
  std::vector<CheckResult> results;
  if (goal.kind == Goal::Kind::deadlock) {
    if (has_steps) return {};
    results.push_back(violated);
    results.back().stuck =
        blocked_processes(plan_.model, configuration, plan_.request.specification.observed.may_block);
  } else {
    for (const Hang& hang : hang_detector_.certain_hangs(configuration, has_steps)) {
      if (hang.stuck.empty()) continue;
      if (results.empty() || plan_.request.collects) results.push_back(violated);
      add_hang(hang, results.back());
    }
  }
  std::erase_if(results, [](const CheckResult& result) { return result.stuck.empty(); });
  return results;
}

std::vector<CheckResult> Judge::results_of(const Trace& trace, std::size_t check) {
  const Goal& goal = *std::ranges::find(plan_.goals, std::optional(check), &Goal::check);
  if (is_about_rest(goal)) {
    if (is_halted(trace.last())) return {};
    return results_at_rest(trace.last(), !successors(plan_.model, trace.last()).empty(), goal);
  }
  const Terms projections = projections_of(observer_, trace.last());
  Sightings seen;
  judge_state(projections, seen);
  if (!trace.steps.empty()) {
    const Successor& last = trace.steps.back();
    judge_step({.kind = kind_of(last), .tag = observer_.tag(last.label)}, fault_site_of(last).where, projections, seen);
  }
  const auto sighting = std::ranges::find(seen, check, &Sighting::check);
  if (sighting == seen.end()) return {};
  return {{.name = plan_.name_of_check(check),
           .verdict = sighting->is_witness ? Verdict::holds : Verdict::violated,
           .places = sighting->places}};
}

}  // namespace ravel
