#include "checker/pass.hpp"

#include <algorithm>

#include "checker/liveness/futures.hpp"
#include "checker/liveness/temporal.hpp"
#include "checker/warnings.hpp"

namespace ravel {
namespace {

// Coverage needs labels, which slow a large search down.
constexpr std::uint64_t most_states_for_coverage = 100'000;
// The graph is analysed each time that it has grown this much, so that an endless model still yields its violations.
constexpr std::uint64_t first_analysis = 2048;
constexpr std::uint64_t growth_between_analyses = 8;
// An endless invisible computation closes no cycle, so reduction may follow it for ever while a bug lies a few steps
// into another process. Reduction also puts idle steps into traces. So a search takes ever longer glances without
// reduction as it deepens, and one when it has a trace.
constexpr std::uint64_t depth_of_first_glance = 256;
constexpr std::uint64_t fewest_states_in_a_glance = 3000;

}  // namespace

CheckRequest without_fairness(CheckRequest request) {
  request.fairness = Fairness::none;
  return request;
}

Pass::Pass(const Model& model, const CheckRequest& request, Role role)
    : request_(request),
      role_(role),
      searched_(role == Role::trial ? without_fairness(request) : request),
      questions_(model, searched_),
      search_(model, request.search, plan()) {
  for (const BuiltIn each : request.built_ins) {
    report_.checks.push_back({std::string(built_in_names[static_cast<int>(each)])});
  }
  for (const Property& property : request.specification.properties) report_.checks.push_back({property.name});
  findings_.resize(report_.checks.size());
  for (const Span& statement : model.statements()) unreached_.insert(statement);
}

SearchPlan Pass::plan() {
  return {request_.start.value_or(questions_.model.initial()),
          [this]() -> Observer& { return monitors_.emplace_back(questions_); }, questions_.needs_graph,
          questions_.has_liveness ? Proviso::each_cycle_has_a_full_state : Proviso::each_state_leads_to_a_full_one,
          questions_.why_unreduced()};
}

void Pass::adopt(const CheckReport& other) {
  for (std::size_t check = 0; check < report_.checks.size(); ++check) {
    CheckResult& own = report_.checks[check];
    const CheckResult& theirs = other.checks[check];
    const bool is_shorter = own.trace && theirs.trace && theirs.trace->steps.size() < own.trace->steps.size();
    if (theirs.verdict == Verdict::inconclusive || (own.verdict != Verdict::inconclusive && !is_shorter)) continue;
    own = theirs;
    for (Goal& goal : questions_.goals) goal.is_open = goal.is_open && goal.check != check;
  }
}

CheckReport Pass::run() {
  explore();
  const bool is_complete = search_.is_complete();
  const bool was_cut_short = !has_answers() && !has_met_a_cycle_ && !is_complete;
  stopped_by_ = stop_reason();
  search_.finish();
  explain_findings();
  if (questions_.needs_graph && (was_cut_short || is_complete)) analyse_graph();
  if (is_complete) decide_by_exhaustion();
  const auto has_trace = [](const CheckResult& result) { return result.trace.has_value(); };
  if (stopped_by_ == nullptr && std::ranges::any_of(report_.checks, has_trace)) glance_unreduced();
  for (CheckResult& result : report_.checks) {
    if (result.verdict != Verdict::inconclusive || !has_answers()) continue;
    result.note = "the search ended at the first violation; --keep-going decides every check";
  }
  const std::vector<Diagnostic> warnings = warnings_after(questions_, monitors_, is_complete);
  report_.warnings.insert(report_.warnings.end(), warnings.begin(), warnings.end());
  if (is_complete && questions_.notes_coverage) report_.unreached.assign(unreached_.begin(), unreached_.end());
  if (stopped_by_ == nullptr) stopped_by_ = stop_reason();
  report_.search = search_.summary();
  if (report_.verdict() == Verdict::inconclusive && report_.search.limits.empty() && stopped_by_ != nullptr) {
    report_.search.limits.emplace_back(stopped_by_);
  }
  return report_;
}

void Pass::explore() {
  std::uint64_t next_analysis = first_analysis;
  std::uint64_t next_glance = depth_of_first_glance;
  StateId width = 0;
  for (std::uint64_t depth = 1; !has_answers() && !has_met_a_cycle_; ++depth) {
    const StateId known = search_.size();
    const bool goes_on = search_.advance();
    take_findings();
    take_coverage();
    if (!goes_on) return;
    if (depth == next_glance) {
      next_glance *= 4;
      glance_unreduced();
    }
    // While the levels narrow, the end may be near, and then one analysis will do.
    const bool narrows = std::exchange(width, search_.size() - known) > search_.size() - known;
    if (!questions_.needs_graph || search_.size() < next_analysis || narrows) continue;
    next_analysis = search_.size() * growth_between_analyses;
    analyse_graph();
  }
}

bool Pass::has_answers() const {
  const auto count = [this](Verdict verdict) {
    return std::ranges::count(report_.checks, verdict, &CheckResult::verdict);
  };
  if (!request_.keep_going && count(Verdict::violated) > 0) return true;
  return !report_.checks.empty() && count(Verdict::inconclusive) == 0;
}

void Pass::take_findings() {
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
    findings_[*goal.check] = *first;
    report_.checks[*goal.check].verdict = goal.kind == Goal::Kind::truth ? Verdict::holds : Verdict::violated;
  }
}

void Pass::take_coverage() {
  if (!questions_.notes_coverage) return;
  for (Monitor& monitor : monitors_) {
    for (const Span& source : std::exchange(monitor.newly_executed, {})) unreached_.erase(source);
  }
  questions_.notes_coverage = !unreached_.empty() && search_.size() <= most_states_for_coverage;
}

// On one thread, so that it always ends at the same state. This pass's own limits of time and memory still apply.
void Pass::glance_unreduced() {
  if (!search_.has_put_steps_off()) return;
  CheckRequest glance = request_;
  glance.search = {.threads = 1,
                   .reduce = false,
                   .max_states = std::max<std::uint64_t>(fewest_states_in_a_glance, search_.size() / 4)};
  if (request_.search.max_states != 0)
    glance.search.max_states = std::min(glance.search.max_states, request_.search.max_states);
  const char* stopped_by = nullptr;
  search_.attempt([&] {
    Pass pass(questions_.model, glance);
    adopt(pass.run());
    stopped_by = pass.stopped_by_;
  });
  if (stopped_by != nullptr) request_stop(stopped_by);
}

void Pass::decide_by_exhaustion() {
  for (const Goal& goal : questions_.goals) {
    if (!goal.is_open || !goal.check) continue;
    CheckResult& result = report_.checks[*goal.check];
    result.verdict = goal.kind == Goal::Kind::truth ? Verdict::violated : Verdict::holds;
    if (goal.kind == Goal::Kind::truth) result.note = "no run reaches it";
  }
}

void Pass::analyse_graph() {
  for (std::size_t check = 0; check < report_.checks.size(); ++check) {
    CheckResult& result = report_.checks[check];
    const bool is_goal = std::ranges::count(questions_.goals, std::optional(check), &Goal::check) != 0;
    if (is_goal || result.verdict != Verdict::inconclusive) continue;
    std::optional<GraphViolation> violation;
    if (!search_.attempt([&] { violation = find_violation(check); })) continue;
    if (!violation) {
      if (search_.is_complete()) result.verdict = Verdict::holds;
    } else if (role_ == Role::trial && violation->path.loop) {
      has_met_a_cycle_ = true;
    } else {
      result.verdict = Verdict::violated;
      result.note = violation->note;
      explain(
          check, [&] { return search_.trace_along(violation->path); }, violation->stuck);
    }
  }
}

std::optional<GraphViolation> Pass::find_violation(std::size_t check) {
  const StateGraph& graph = search_.graph();
  if (check < request_.built_ins.size()) {
    return request_.built_ins[check] == BuiltIn::livelock ? find_livelock(graph) : find_partial_deadlock(graph);
  }
  const Property& property = request_.specification.properties[check - request_.built_ins.size()];
  if (property.kind == Property::Kind::always_reachable)
    return find_point_of_no_return(graph, property.formula, request_.positions);
  const RunSemantics runs{graph, request_.positions, searched_.fairness};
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

void Pass::explain_findings() {
  for (std::size_t check = 0; check < findings_.size(); ++check) {
    const std::optional<Finding>& finding = findings_[check];
    const auto make_trace = [&] {
      Trace trace = search_.trace_to(finding->state);
      if (finding->step) trace.steps.push_back(successors(questions_.model, trace.last()).at(*finding->step));
      return trace;
    };
    if (finding) explain(check, make_trace, {});
  }
}

void Pass::explain(std::size_t check, const std::function<Trace()>& make_trace, const std::vector<Term>& stuck) {
  CheckResult& result = report_.checks[check];
  const bool is_deadlock = check < request_.built_ins.size() && request_.built_ins[check] == BuiltIn::deadlock;
  const bool is_explained = search_.attempt([&] {
    result.trace = make_trace();
    if (!is_deadlock && stuck.empty()) return;
    result.stuck = blocked_processes(questions_.model, result.trace->last(), request_.specification.observed.may_block);
    std::erase_if(result.stuck,
                  [&](const Unfinished& each) { return !is_deadlock && std::ranges::count(stuck, each.process) == 0; });
  });
  if (!is_explained) result.note = "a limit was reached while its trace was being rebuilt";
}

}  // namespace ravel
