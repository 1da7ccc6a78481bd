#include "checker/check.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "checker/liveness/futures.hpp"
#include "checker/liveness/temporal.hpp"
#include "checker/monitor.hpp"
#include "checker/warnings.hpp"
#include "explorer/search.hpp"

namespace ravel {
namespace {

// Coverage needs labels, which slow a large search down.
constexpr std::uint64_t most_states_for_coverage = 100'000;
// The graph is analysed each time that it has grown this much, so that an endless model still yields its violations.
constexpr std::uint64_t first_analysis = 2048;
constexpr std::uint64_t growth_between_analyses = 8;

class Checker {
 public:
  // A trial ends at the first violation that has a cycle, and gives no verdict by it.
  Checker(const Model& model, const CheckRequest& request, bool is_trial = false)
      : request_(request), is_trial_(is_trial), questions_(model, request), search_(model, request.search, plan()) {
    for (const BuiltIn each : request.built_ins)
      report_.checks.push_back({std::string(built_in_names[static_cast<int>(each)])});
    for (const Property& property : request.specification.properties) report_.checks.push_back({property.name});
    evidence_.resize(report_.checks.size());
    for (const Span& statement : model.statements()) unreached_.insert(statement);
  }

  CheckReport run() {
    explore();
    const bool was_cut_short = !has_answers() && !search_.is_complete();
    was_stopped_ = stop_reason() != nullptr;
    search_.finish();
    if (questions_.needs_graph && !has_met_a_cycle_ && (was_cut_short || search_.is_complete())) analyse_graph();
    if (search_.is_complete()) decide_by_exhaustion();
    for (std::size_t check = 0; check < evidence_.size(); ++check) explain(check);
    const std::vector<Diagnostic> warnings = warnings_after(questions_, monitors_, search_.is_complete());
    report_.warnings.insert(report_.warnings.end(), warnings.begin(), warnings.end());
    if (search_.is_complete() && questions_.notes_coverage)
      report_.unreached.assign(unreached_.begin(), unreached_.end());
    report_.search = search_.summary();
    return std::move(report_);
  }

  // Of a trial: whether only a search that knows about fairness can decide, and there is time and memory for one.
  bool needs_fairness() const { return has_met_a_cycle_ && !was_stopped_; }

 private:
  struct Evidence {
    std::optional<Finding> finding;
    std::optional<GraphViolation> violation;
  };

  SearchPlan plan() {
    return {request_.start.value_or(questions_.model.initial()),
            [this]() -> Observer& { return monitors_.emplace_back(questions_); }, questions_.needs_graph,
            questions_.has_liveness ? Proviso::each_cycle_has_a_full_state : Proviso::each_state_leads_to_a_full_one,
            questions_.why_unreduced()};
  }

  void explore() {
    std::uint64_t next_analysis = first_analysis;
    StateId width = 0;
    for (bool goes_on = true; goes_on && !has_answers() && !has_met_a_cycle_;) {
      const StateId known = search_.size();
      goes_on = search_.advance();
      take_findings();
      take_coverage();
      // While the levels narrow, the end may be near, and then one analysis will do.
      const bool narrows = std::exchange(width, search_.size() - known) > search_.size() - known;
      if (!goes_on || !questions_.needs_graph || search_.size() < next_analysis || narrows) continue;
      next_analysis = search_.size() * growth_between_analyses;
      analyse_graph();
    }
  }

  bool has_answers() const {
    const auto count = [this](Verdict verdict) {
      return std::ranges::count(report_.checks, verdict, &CheckResult::verdict);
    };
    if (!request_.keep_going && count(Verdict::violated) > 0) return true;
    return !report_.checks.empty() && count(Verdict::inconclusive) == 0;
  }

  void take_findings() {
    for (std::size_t index = 0; index < questions_.goals.size(); ++index) {
      Goal& goal = questions_.goals[index];
      const Finding* first = nullptr;
      for (const Monitor& monitor : monitors_) {
        const std::optional<Finding>& finding = monitor.findings[index];
        if (goal.is_open && finding && (first == nullptr || finding->precedes(*first))) first = &*finding;
      }
      if (first == nullptr) continue;
      goal.is_open = false;
      if (!goal.check) continue;
      evidence_[*goal.check].finding = *first;
      report_.checks[*goal.check].verdict = goal.kind == Goal::Kind::truth ? Verdict::holds : Verdict::violated;
    }
  }

  void take_coverage() {
    if (!questions_.notes_coverage) return;
    for (Monitor& monitor : monitors_) {
      for (const Span& source : std::exchange(monitor.newly_executed, {})) unreached_.erase(source);
    }
    questions_.notes_coverage = !unreached_.empty() && search_.size() <= most_states_for_coverage;
  }

  void decide_by_exhaustion() {
    for (const Goal& goal : questions_.goals) {
      if (!goal.is_open || !goal.check) continue;
      CheckResult& result = report_.checks[*goal.check];
      result.verdict = goal.kind == Goal::Kind::truth ? Verdict::violated : Verdict::holds;
      if (goal.kind == Goal::Kind::truth) result.note = "no run reaches it";
    }
  }

  void analyse_graph() {
    for (std::size_t check = 0; check < evidence_.size(); ++check) {
      CheckResult& result = report_.checks[check];
      const bool is_goal = std::ranges::count(questions_.goals, std::optional(check), &Goal::check) != 0;
      if (is_goal || result.verdict != Verdict::inconclusive) continue;
      if (!search_.attempt([&] { evidence_[check].violation = find_violation(check); })) continue;
      if (is_trial_ && evidence_[check].violation && evidence_[check].violation->path.loop) {
        evidence_[check].violation.reset();
        has_met_a_cycle_ = true;
      } else if (evidence_[check].violation) {
        result.verdict = Verdict::violated;
      } else if (search_.is_complete()) {
        result.verdict = Verdict::holds;
      }
    }
  }

  std::optional<GraphViolation> find_violation(std::size_t check) {
    const StateGraph& graph = search_.graph();
    if (check < request_.built_ins.size()) {
      return request_.built_ins[check] == BuiltIn::livelock ? find_livelock(graph) : find_partial_deadlock(graph);
    }
    const Property& property = request_.specification.properties[check - request_.built_ins.size()];
    if (property.kind == Property::Kind::always_reachable)
      return find_point_of_no_return(graph, property.formula, request_.positions);
    const RunSemantics runs{graph, request_.positions, request_.fairness};
    std::optional<GraphViolation> violation = find_violating_run(runs, property.formula);
    if (!violation && search_.is_complete() && property.formula.kind == Formula::Kind::implication) {
      const Formula& premise = property.formula.operands[0];
      // One without temporal operators is a goal too, and has its warning from there if it holds nowhere at all.
      const bool is_warned_of = std::ranges::any_of(
          questions_.goals, [&](const Goal& goal) { return goal.formula == &premise && goal.is_open; });
      if (!is_warned_of && !find_violating_run(runs, {Formula::Kind::negation, {premise}}))
        report_.warnings.push_back(vacuous_premise(premise));
    }
    return violation;
  }

  void explain(std::size_t check) {
    CheckResult& result = report_.checks[check];
    if (result.verdict == Verdict::inconclusive && has_answers()) {
      result.note = "the search ended at the first violation; --keep-going decides every check";
    }
    const auto& [finding, violation] = evidence_[check];
    if (!finding && !violation) return;
    if (violation) result.note = violation->note;
    if (!search_.attempt([&] { result.trace = evidence_trace(evidence_[check]); })) {
      result.note = "a limit was reached while its trace was being rebuilt";
      return;
    }
    const bool is_deadlock = check < request_.built_ins.size() && request_.built_ins[check] == BuiltIn::deadlock;
    if (!is_deadlock && (!violation || violation->stuck.empty())) return;
    for (const Unfinished& each :
         blocked_processes(questions_.model, result.trace->last(), request_.specification.may_block)) {
      if (is_deadlock || std::ranges::count(evidence_[check].violation->stuck, each.process) != 0)
        result.stuck.push_back(each);
    }
  }

  Trace evidence_trace(const Evidence& evidence) {
    if (evidence.violation) return search_.trace_along(evidence.violation->path);
    Trace trace = search_.trace_to(evidence.finding->state);
    if (evidence.finding->step)
      trace.steps.push_back(successors(questions_.model, trace.last()).at(*evidence.finding->step));
    return trace;
  }

  const CheckRequest& request_;
  const bool is_trial_;
  bool has_met_a_cycle_ = false;
  bool was_stopped_ = false;
  Questions questions_;
  std::deque<Monitor> monitors_;
  Search search_;
  CheckReport report_;
  std::vector<Evidence> evidence_;  // by check
  std::set<Span> unreached_;
};

}  // namespace

Verdict CheckReport::verdict() const {
  const auto some = [this](Verdict wanted) { return std::ranges::count(checks, wanted, &CheckResult::verdict) != 0; };
  if (some(Verdict::violated)) return Verdict::violated;
  return some(Verdict::inconclusive) || (checks.empty() && !search.complete) ? Verdict::inconclusive : Verdict::holds;
}

CheckReport check(const Model& model, const CheckRequest& request) {
  CheckRequest distinct = request;
  std::set<BuiltIn> seen;
  std::erase_if(distinct.built_ins, [&](BuiltIn each) { return !seen.insert(each).second; });
  // Fairness rules reduction out. But what holds of every run holds of the fair ones, so that is tried first.
  CheckRequest unfair = distinct;
  unfair.fairness = Fairness::none;
  if (request.search.reduce && !model.why_irreducible() && !Questions(model, distinct).why_unreduced().empty() &&
      Questions(model, unfair).why_unreduced().empty()) {
    Checker trial(model, unfair, true);
    CheckReport report = trial.run();
    if (!trial.needs_fairness()) return report;
    constexpr double a_moment = 1e-3;
    if (request.search.timeout > 0)
      distinct.search.timeout = std::max(request.search.timeout - report.search.seconds, a_moment);
  }
  return Checker(model, distinct).run();
}

}  // namespace ravel
