#include "checker/verification_run.hpp"

#include <algorithm>
#include <bit>

#include "checker/hangs/graph_hangs.hpp"
#include "checker/liveness/branching_time.hpp"
#include "checker/liveness/temporal.hpp"
#include "checker/safety/vacuity_checks.hpp"

namespace ravel {
namespace {

// Coverage needs labels, which slow a large search down.
constexpr std::uint64_t most_states_for_coverage = 100'000;
// The graph is analysed each time that it has grown this much, so that an endless model still yields its violations.
constexpr std::uint64_t first_analysis = 2048;
constexpr std::uint64_t growth_between_analyses = 8;
// An endless invisible computation closes no cycle, so reduction may follow it for ever while a bug lies a few steps
// into another process. Reduction also puts idle steps into traces. So a search is joined by ever larger
// bounded unreduced searches as it deepens, and by one when it has a trace.
constexpr std::uint64_t depth_of_first_bounded_search = 256;
constexpr std::uint64_t fewest_states_in_a_bounded_search = 3000;

// Where some process runs on without end, the graph never closes round a hang. So now and then a whole level is
// searched for hangs that are certain.
constexpr std::uint64_t depth_of_first_search_for_hangs = 64;

bool has_shorter_trace(const CheckResult& one, const CheckResult& other) {
  return one.trace && other.trace && one.trace->steps.size() < other.trace->steps.size();
}

}  // namespace

CheckRequest without_fairness(CheckRequest request) {
  request.fairness = Fairness::none;
  return request;
}

VerificationRun::VerificationRun(const Model& model, const CheckRequest& request, Role role)
    : request_(request),
      role_(role),
      searched_(role == Role::pre_check ? without_fairness(request) : request),
      plan_(model, searched_),
      start_(request.start ? *request.start : model.initial()),
      hunter_(model, request, start_),
      options_(search_options()),
      search_(model, options_, search_plan()),
      hang_detector_(model, request.specification.observed.may_block),
      known_(request) {
  for (std::size_t check = 0; check < plan_.count_of_checks(); ++check)
    report_.checks.push_back({plan_.name_of_check(check)});
  findings_.resize(report_.checks.size());
  for (const Span& statement : model.statements()) unreached_.insert(statement);
}

SearchOptions VerificationRun::search_options() {
  SearchOptions options = request_.search;
  options.reduce = options.reduce && request_.hunting != Hunting::only;
  if (!options.on_progress) return options;
  options.on_progress = [this](Progress progress) {
    hunter_.add_counts(progress);
    request_.search.on_progress(progress);
  };
  return options;
}

SearchPlan VerificationRun::search_plan() {
  return {start_,
          [this]() -> Observer& { return monitors_.emplace_back(plan_); },
          plan_.needs_graph,
          plan_.has_liveness || plan_.looks_for_hangs ? Proviso::each_cycle_has_a_fully_expanded_state
                                                      : Proviso::each_state_reaches_a_fully_expanded_one,
          plan_.why_unreduced(),
          [this](const Effort& effort) { return goes_on_after(effort); }};
}

void VerificationRun::adopt(const CheckReport& other) {
  for (const CheckResult& theirs : other.findings) {
    const auto own = std::ranges::find_if(report_.findings, [&](const CheckResult& each) {
      return each.name == theirs.name && each.places == theirs.places;
    });
    if (own == report_.findings.end() && !theirs.places.empty()) {
      accept(std::ranges::find(report_.checks, theirs.name, &CheckResult::name) - report_.checks.begin(), theirs);
    } else if (own != report_.findings.end() && has_shorter_trace(theirs, *own)) {
      *own = theirs;
    }
  }
  for (std::size_t check = 0; check < report_.checks.size(); ++check) {
    CheckResult& own = report_.checks[check];
    const CheckResult& theirs = other.checks[check];
    if (theirs.verdict == Verdict::inconclusive) continue;
    if (own.verdict == Verdict::inconclusive || has_shorter_trace(theirs, own)) own = theirs;
    plan_.close(check);
  }
}

// A result with its trace, from a hunt or from wherever a request that collects finds one.
void VerificationRun::accept(std::size_t check, CheckResult result) {
  if (!known_.add(check, result.places)) return;
  hunter_.learn(check, result);
  plan_.close(check);
  if (request_.collects && !result.places.empty()) report_.findings.push_back(result);
  if (report_.checks[check].verdict == Verdict::inconclusive) report_.checks[check] = std::move(result);
}

CheckReport VerificationRun::run() {
  const bool searches = request_.hunting != Hunting::only;
  searches ? explore() : hunt_alone();
  const bool is_complete = search_.is_complete();
  const bool was_cut_short = searches && !has_answers() && !has_met_a_cycle_ && !is_complete;
  stopped_by_ = stop_reason();
  search_.finish();
  explain_findings();
  accept_placed_findings();
  if (!has_answers()) {
    search_.attempt([this] { hunter_.finish(); });
    take_catches();
  }
  if (plan_.needs_graph && (was_cut_short || is_complete)) analyse_graph();
  if (is_complete) decide_by_exhaustion();
  const auto has_trace = [](const CheckResult& result) { return result.trace.has_value(); };
  if (stopped_by_ == nullptr && std::ranges::any_of(report_.checks, has_trace)) search_unreduced_to_a_bound();
  conclude();
  return report_;
}

void VerificationRun::conclude() {
  const bool is_complete = search_.is_complete();
  const bool searches = request_.hunting != Hunting::only;
  for (CheckResult& result : report_.checks) {
    if (result.verdict != Verdict::inconclusive) continue;
    if (has_answers()) result.note = "the search ended at the first violation; --keep-going decides every check";
    if (!searches) result.note = "no hunt decided it; to show that it holds takes a search, without --hunt";
  }
  const std::vector<Diagnostic> warnings = warnings_after(plan_, monitors_, is_complete);
  report_.warnings.insert(report_.warnings.end(), warnings.begin(), warnings.end());
  for (const Excused& excused : excused_) report_.warnings.push_back(warning_of(excused));
  report_.some_run_ends = std::ranges::any_of(monitors_, &Monitor::has_met_an_end);
  if (is_complete && plan_.notes_coverage) report_.unreached.assign(unreached_.begin(), unreached_.end());
  if (request_.collects) list_findings();
  if (stopped_by_ == nullptr) stopped_by_ = stop_reason();
  report_.search = search_.summary();
  report_.search.runs = hunted_.runs;
  report_.search.steps_of_runs = hunted_.steps_of_runs;
  if (!searches) report_.search.states = 0;
  if (report_.verdict() != Verdict::inconclusive || !report_.search.limits.empty()) return;
  if (stopped_by_ != nullptr) {
    report_.search.limits.emplace_back(stopped_by_);
  } else if (!searches) {
    report_.search.limits.emplace_back(request_.search.max_states != 0
                                           ? "the hunts have taken as many steps as they may (--max-states)"
                                           : "the hunts have had their usual time (--timeout gives them more)");
  }
}

// Those with places are there already.
void VerificationRun::list_findings() {
  for (const CheckResult& result : report_.checks) {
    if (result.verdict == Verdict::violated && result.places.empty()) report_.findings.push_back(result);
  }
  for (const Span& statement : plan_.model.statements()) {
    if (!unreached_.contains(statement)) report_.executed.push_back(statement);
  }
}

void VerificationRun::explore() {
  std::uint64_t next_analysis = first_analysis;
  std::uint64_t next_bounded_search = depth_of_first_bounded_search;
  StateId width = 0;
  for (std::uint64_t depth = 1; !has_answers() && !has_met_a_cycle_; ++depth) {
    const StateId known = search_.size();
    plan_.seeks_hangs_everywhere =
        plan_.looks_for_hangs && depth >= depth_of_first_search_for_hangs && std::has_single_bit(depth);
    if (!advance()) return;
    if (depth == next_bounded_search) {
      next_bounded_search *= 4;
      search_unreduced_to_a_bound();
    }
    // While the levels narrow, the end may be near, and then one analysis will do.
    const bool narrows = std::exchange(width, search_.size() - known) > search_.size() - known;
    if (!plan_.needs_graph || search_.size() < next_analysis || narrows) continue;
    next_analysis = search_.size() * growth_between_analyses;
    analyse_graph();
  }
}

bool VerificationRun::advance() {
  for (std::size_t check = 0; check < report_.checks.size(); ++check) {
    const CheckResult& result = report_.checks[check];
    if (result.verdict != Verdict::inconclusive && known_.add(check, result.places)) hunter_.learn(check, result);
  }
  const bool goes_on = search_.advance();
  if (search_.has_abandoned_a_level() && !request_.collects) {
    settle_abandoned_level();
    return false;
  }
  take_findings();
  if (request_.collects) take_placed_findings();
  if (!hunter_.has_answers()) take_catches();
  take_coverage();
  return goes_on;
}

bool VerificationRun::has_answers() const {
  const auto count = [this](Verdict verdict) {
    return std::ranges::count(report_.checks, verdict, &CheckResult::verdict);
  };
  if (request_.collects) return false;
  if (!request_.keep_going && count(Verdict::violated) > 0) return true;
  return !report_.checks.empty() && count(Verdict::inconclusive) == 0;
}

void VerificationRun::take_findings() {
  for (std::size_t index = 0; index < plan_.goals.size(); ++index) {
    Goal& goal = plan_.goals[index];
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
    known_.add(*goal.check, {});
    hunter_.learn(*goal.check, report_.checks[*goal.check]);
  }
  for (Monitor& monitor : monitors_) excused_.merge(monitor.excused);
}

void VerificationRun::take_coverage() {
  if (!plan_.notes_coverage) return;
  for (Monitor& monitor : monitors_) {
    for (const Span& source : std::exchange(monitor.newly_executed, {})) unreached_.erase(source);
  }
  plan_.notes_coverage = !unreached_.empty() && (request_.collects || search_.size() <= most_states_for_coverage);
}

// On one thread, so that it always ends at the same state. This run's own limits of time and memory still apply.
void VerificationRun::search_unreduced_to_a_bound() {
  if (!search_.has_deferred_steps()) return;
  CheckRequest bounded = request_;
  bounded.hunting = Hunting::off;
  bounded.search = {
      .threads = 1,
      .reduce = false,
      .max_states = std::max<std::uint64_t>(fewest_states_in_a_bounded_search, search_.counted_states() / 4)};
  if (request_.search.max_states != 0)
    bounded.search.max_states = std::min(bounded.search.max_states, request_.search.max_states);
  const char* stopped_by = nullptr;
  search_.attempt([&] {
    VerificationRun unreduced(plan_.model, bounded);
    adopt(unreduced.run());
    stopped_by = unreduced.stopped_by_;
  });
  if (stopped_by != nullptr) request_stop(stopped_by);
}

void VerificationRun::decide_by_exhaustion() {
  for (const Goal& goal : plan_.goals) {
    if (!goal.is_open || !goal.check) continue;
    if (goal.kind == Goal::Kind::hang && plan_.looks_for_hangs) continue;  // the graph decides
    CheckResult& result = report_.checks[*goal.check];
    if (result.verdict != Verdict::inconclusive) continue;  // it stays open where the request collects
    result.verdict = goal.kind == Goal::Kind::truth ? Verdict::violated : Verdict::holds;
    if (goal.kind == Goal::Kind::truth) result.note = "no run reaches it";
  }
}

void VerificationRun::analyse_graph() {
  for (std::size_t check = 0; check < report_.checks.size(); ++check) {
    CheckResult& result = report_.checks[check];
    if (plan_.looks_for_hangs && check < request_.built_ins.size() && request_.built_ins[check] == BuiltIn::hang)
      analyse_hangs(check);
    const bool is_goal = std::ranges::count(plan_.goals, std::optional(check), &Goal::check) != 0;
    if (is_goal || result.verdict != Verdict::inconclusive) continue;
    std::optional<GraphViolation> violation;
    if (!search_.attempt([&] { violation = find_violation(check); })) continue;
    if (!violation) {
      if (search_.is_complete()) result.verdict = Verdict::holds;
    } else if (role_ == Role::pre_check && violation->path.loop) {
      has_met_a_cycle_ = true;
    } else {
      result.verdict = Verdict::violated;
      result.note = violation->note;
      explain(
          check, [&] { return search_.trace_along(violation->path); }, violation->stuck);
    }
  }
}

std::optional<GraphViolation> VerificationRun::find_violation(std::size_t check) {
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
    const bool is_warned_of =
        std::ranges::any_of(plan_.goals, [&](const Goal& goal) { return goal.formula == &premise && goal.is_open; });
    if (!is_warned_of && !find_violating_run(runs, {Formula::Kind::negation, {premise}}))
      report_.warnings.push_back(vacuous_premise(premise));
  }
  return violation;
}

void VerificationRun::analyse_hangs(std::size_t check) {
  CheckResult& result = report_.checks[check];
  if (result.verdict != Verdict::inconclusive && !request_.collects) return;
  const ConfigurationOf configuration_of = [this](StateId state) { return search_.configuration(state); };
  std::vector<GraphHang> found;
  if (!search_.attempt([&] { found = find_hangs(search_.graph(), configuration_of, hang_detector_); })) return;
  bool has_doubts = false;
  for (const GraphHang& each : found) {
    if (each.needs_every_step && search_.has_deferred_steps()) {
      has_doubts = has_doubts || !each.hang.stuck.empty();
      continue;
    }
    excused_.insert(each.hang.excused.begin(), each.hang.excused.end());
    if (each.hang.stuck.empty() || !known_.is_news(check, each.hang.places)) continue;
    CheckResult hang{
        .name = result.name, .verdict = Verdict::violated, .stuck = each.hang.stuck, .places = each.hang.places};
    if (!search_.attempt([&] { hang.trace = search_.trace_along(each.path); })) hang.note = no_time_for_a_trace;
    accept(check, std::move(hang));
  }
  if (result.verdict == Verdict::inconclusive && search_.is_complete()) {
    if (has_doubts) return check_hang_without_reduction(check);
    result.verdict = Verdict::holds;
  }
  if (result.verdict != Verdict::inconclusive) plan_.close(check);
}

void VerificationRun::check_hang_without_reduction(std::size_t check) {
  CheckRequest alone{.built_ins = {BuiltIn::hang}, .start = request_.start};
  alone.specification.observed = request_.specification.observed;
  alone.search = {.threads = request_.search.threads, .reduce = false, .max_states = request_.search.max_states};
  search_.attempt([&] {
    VerificationRun unreduced(plan_.model, alone);
    const CheckReport report = unreduced.run();
    report.verdict() == Verdict::violated ? accept(check, report.checks.front())
                                          : void(report_.checks[check] = report.checks.front());
    if (report.verdict() == Verdict::inconclusive)
      report_.checks[check].note = "a search without reduction met a limit";
    if (stopped_by_ == nullptr) stopped_by_ = unreduced.stopped_by_;
  });
}

void VerificationRun::explain_findings() {
  for (std::size_t check = 0; check < findings_.size(); ++check) {
    if (findings_[check]) explain(check, [&] { return trace_of(*findings_[check]); }, {});
  }
}

Trace VerificationRun::trace_of(const Finding& finding) {
  Trace trace = search_.trace_to(finding.state);
  if (finding.step) trace.steps.push_back(successor_at(plan_.model, trace.last(), *finding.step));
  return trace;
}

// A hang that was seen in a state with steps may have been certain some steps earlier.
void VerificationRun::describe_hangs(CheckResult& result) {
  Trace& trace = *result.trace;
  const bool has_steps = !successors(plan_.model, trace.last()).empty();
  const auto has_a_hang = [this](TermSpan state) { return !hang_detector_.certain_hangs(state, true).empty(); };
  while (has_steps && !trace.steps.empty() && has_a_hang(trace.after(trace.steps.size() - 1))) trace.steps.pop_back();
  for (const Hang& hang : hang_detector_.certain_hangs(trace.last(), has_steps)) add_hang(hang, result);
}

void VerificationRun::explain(std::size_t check, const std::function<Trace()>& make_trace,
                              const std::vector<Term>& stuck) {
  CheckResult& result = report_.checks[check];
  const bool is_deadlock = check < request_.built_ins.size() && request_.built_ins[check] == BuiltIn::deadlock;
  const bool is_hang = check < request_.built_ins.size() && request_.built_ins[check] == BuiltIn::hang;
  const bool is_explained = search_.attempt([&] {
    result.trace = make_trace();
    if (is_hang) return describe_hangs(result);
    if (!is_deadlock && stuck.empty()) return;
    result.stuck = blocked_processes(plan_.model, result.trace->last(), request_.specification.observed.may_block);
    std::erase_if(result.stuck,
                  [&](const Unfinished& each) { return !is_deadlock && std::ranges::count(stuck, each.process) == 0; });
  });
  if (!is_explained) result.note = no_time_for_a_trace;
}

}  // namespace ravel
