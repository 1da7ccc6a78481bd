// The part of a verification run that goes beyond one search to its first findings: hunts, levels that are abandoned,
// and the findings of a request that collects.
#include <algorithm>

#include "checker/verification_run.hpp"

namespace ravel {

bool VerificationRun::goes_on_after(const Effort& effort) {
  const auto has_seen_a_violation = [](const Monitor& monitor) { return monitor.has_seen_a_violation.load(); };
  if (can_stop_within_a_level() && effort.is_bound_to_reach(work_of_a_small_search) &&
      std::ranges::any_of(monitors_, has_seen_a_violation))
    return false;
  return !hunter_.has_answers_by(effort);
}

// A level of instants may have no end, since even one state can have 2^100 steps.
bool VerificationRun::can_stop_within_a_level() const {
  return !request_.keep_going && !request_.collects && as_reactive(plan_.model) != nullptr;
}

void VerificationRun::hunt_alone() {
  for (bool goes_on = true; goes_on && !has_answers(); take_catches()) {
    if (!search_.attempt([&] { goes_on = hunter_.advance(); })) goes_on = false;
  }
}

// Whether the search or a hunt was first to find something depends on timing, and so does which state the search saw.
// So the race is run again in a way that does not: the level in canonical order on one thread, against the hunts.
void VerificationRun::settle_abandoned_level() {
  constexpr Work lead_of_the_hunts = 8;
  if (!can_stop_within_a_level()) return take_catches();
  Monitor& in_order = monitors_.emplace_back(plan_);
  const Effort before = search_.effort();
  const bool is_settled = search_.attempt([&] {
    search_.go_through_abandoned_level(in_order, [&](Work work) {
      return !in_order.has_seen_a_violation &&
             !hunter_.has_answers_by({before.done + lead_of_the_hunts * work, before.expected});
    });
  });
  if (is_settled && !in_order.has_seen_a_violation) return take_catches();
  for (Monitor& monitor : monitors_) {
    if (is_settled && &monitor != &in_order) std::ranges::fill(monitor.findings, std::nullopt);
  }
  take_findings();
  if (!is_settled) take_catches();
}

void VerificationRun::take_catches() {
  if (request_.hunting == Hunting::off) return;
  for (auto& [check, result] : hunter_.take_results()) accept(check, std::move(result));
  for (const Span& source : hunter_.take_executed()) unreached_.erase(source);
  hunter_.add_counts(hunted_ = {});
}

void VerificationRun::take_placed_findings() {
  for (Monitor& monitor : monitors_) {
    for (auto& [goal_and_place, finding] : monitor.placed_findings) {
      const auto [goal, place] = goal_and_place;
      if (!finding) continue;
      const auto [first, is_new] = placed_findings_.try_emplace({*plan_.goals[goal].check, place}, *finding);
      if (finding->precedes(first->second)) first->second = *finding;
      finding.reset();
    }
  }
  // The longer the search goes on, the less time is left for traces.
  if (stop_reason() == nullptr) search_.attempt([this] { explain_placed_findings(); });
}

// A finding is forgotten only once it has its trace, so this can go on after a limit has interrupted it.
void VerificationRun::explain_placed_findings() {
  for (; !placed_findings_.empty(); placed_findings_.erase(placed_findings_.begin())) {
    const auto& [check_and_place, finding] = *placed_findings_.begin();
    const auto [check, place] = check_and_place;
    if (!known_.is_news(check, {&place, 1})) continue;
    const Trace trace = trace_of(finding);
    for (CheckResult& result : Judge(plan_).results_of(trace, check)) {
      result.trace = trace;
      accept(check, std::move(result));
    }
  }
}

// A violation stands even if there is no time left to show it.
void VerificationRun::accept_placed_findings() {
  search_.attempt([this] { explain_placed_findings(); });
  for (const auto& [check_and_place, finding] : placed_findings_) {
    const auto [check, place] = check_and_place;
    accept(check, {plan_.name_of_check(check), Verdict::violated, {}, {}, no_time_for_a_trace, {place}});
  }
}

}  // namespace ravel
