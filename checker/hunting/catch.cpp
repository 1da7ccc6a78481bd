#include "checker/hunting/catch.hpp"

#include <algorithm>

#include "checker/hunting/lassos.hpp"
#include "checker/hunting/shrink.hpp"

namespace ravel {
namespace {

bool can_go_on(Walker& run) {
  Random any(0);
  return run.draw(Walker::Order::random, any).has_value();
}

// The same check is decided, at one of the same places.
class GoalOracle final : public Oracle {
 public:
  GoalOracle(Catch& caught, Judge& judge) : caught_(caught), judge_(judge) {}

  void see_start(Walker& run) override {
    judge_.look_at_start(run, seen_);
    seen_.clear();
  }

  bool is_met_at(Walker& run, const Candidate& step) override {
    judge_.look_at_step(run, step, seen_);
    if (!accept(run)) return false;
    if (step.transition.is_fault()) caught_.path.moves.push_back(step.move);
    return true;
  }

  bool is_met_at_the_end(Walker& run) override {
    const Goal& goal = *std::ranges::find(judge_.plan().goals, std::optional(caught_.sighting.check), &Goal::check);
    if (goal.kind != Goal::Kind::deadlock && goal.kind != Goal::Kind::hang) return false;
    judge_.inspect(run, can_go_on(run), seen_);
    return accept(run);
  }

 private:
  bool accept(const Walker& run) {
    const std::vector<Span>& places = caught_.sighting.places;
    const bool is_met = std::ranges::any_of(seen_, [&](const Sighting& each) {
      return each.check == caught_.sighting.check &&
             (places.empty() || std::ranges::find_first_of(each.places, places) != each.places.end());
    });
    seen_.clear();
    if (is_met) caught_.path.moves = run.moves();
    return is_met;
  }

  Catch& caught_;
  Judge& judge_;
  Sightings seen_;
};

// The states and steps of the run make up a fair run that breaks the formula.
class LassoOracle final : public Oracle {
 public:
  LassoOracle(Path& path, const Formula& formula, const CheckRequest& request)
      : path_(path), formula_(formula), graph_(request) {}

  void see_start(Walker& run) override {
    graph_.clear();
    graph_.see_start(run);
  }

  bool is_met_at(Walker& run, const Candidate& step) override {
    graph_.see_step(run, step);
    return false;
  }

  bool is_met_at_the_end(Walker& run) override {
    if (!can_go_on(run)) graph_.see_end(run);
    std::optional<Path> found = graph_.find_violation(formula_, run, UINT64_MAX);
    if (found && found->moves.size() <= path_.moves.size()) path_ = *found;
    return found.has_value();
  }

 private:
  Path& path_;
  const Formula& formula_;
  RunGraph graph_;
};

// The run comes to where the sequel starts.
class ArrivalOracle final : public Oracle {
 public:
  explicit ArrivalOracle(Catch& caught) : caught_(caught) {}

  void see_start(Walker& /*run*/) override {}
  bool is_met_at(Walker& /*run*/, const Candidate& /*step*/) override { return false; }
  bool is_met_at_the_end(Walker& run) override {
    if (!std::ranges::equal(run.components(), caught_.sequel->trace->initial)) return false;
    caught_.path.moves = run.moves();
    return true;
  }

 private:
  Catch& caught_;
};

}  // namespace

const Formula* temporal_formula(const VerificationPlan& plan, std::size_t check) {
  if (check < plan.request.built_ins.size()) return nullptr;
  const Property& property = plan.request.specification.properties[check - plan.request.built_ins.size()];
  return property.kind == Property::Kind::temporal && property.invariant() == nullptr ? &property.formula : nullptr;
}

void shrink(Catch& caught, Judge& judge, Walker& walker, Work allowance) {
  const auto shrink_with = [&](Oracle&& oracle) { shrink(std::vector(caught.path.moves), walker, oracle, allowance); };
  if (caught.sequel) return shrink_with(ArrivalOracle(caught));
  const Formula* formula = temporal_formula(judge.plan(), caught.sighting.check);
  if (formula != nullptr) return shrink_with(LassoOracle(caught.path, *formula, judge.plan().request));
  shrink_with(GoalOracle(caught, judge));
}

std::vector<CheckResult> confirm(const Catch& caught, Judge& judge, const Configuration& start) {
  const VerificationPlan& plan = judge.plan();
  const std::size_t check = caught.sighting.check;
  std::optional<Trace> trace = trace_by_the_rules(plan.model, start, caught.path);
  if (!trace) return {};
  std::vector<CheckResult> results;
  if (caught.sequel) {
    const Trace& rest = *caught.sequel->trace;
    if (trace->last() == rest.initial) results.push_back(*caught.sequel);
    trace->steps.insert(trace->steps.end(), rest.steps.begin(), rest.steps.end());
  } else if (const Formula* formula = temporal_formula(plan, check)) {
    if (const auto why = why_it_breaks(*formula, *trace, plan, judge.observer())) {
      results.push_back({.name = plan.name_of_check(check), .verdict = Verdict::violated, .note = *why});
    }
  } else {
    results = judge.results_of(*trace, check);
  }
  for (CheckResult& result : results) result.trace = trace;
  return results;
}

}  // namespace ravel
