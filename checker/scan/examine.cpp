#include "checker/scan/examine.hpp"

#include <algorithm>
#include <set>

#include "checker/symbolic/check_symbolic.hpp"
#include "semantics/core/model/symbolic_model.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::scan {
namespace {

// The solver only adds to what the search has found, so it gets a small part of the time, and short traces.
constexpr double share_of_the_solver = 0.2;
constexpr std::size_t depth_of_the_solver = 16;

const Fault* last_fault(const CheckResult& finding) {
  if (!finding.trace || finding.trace->steps.empty() || !finding.trace->steps.back().fault) return nullptr;
  return &*finding.trace->steps.back().fault;
}

bool is_tolerated(const CheckResult& finding) {
  const Fault* fault = last_fault(finding);
  return finding.name == name_of(BuiltIn::error) && fault != nullptr && fault->tolerated;
}

void turn_tolerated_errors_into_warnings(CheckReport& report) {
  for (const CheckResult& finding : report.findings) {
    if (!is_tolerated(finding)) continue;
    const Fault& fault = *last_fault(finding);
    report.warnings.push_back({Diagnostic::Severity::warning, fault.where, fault.message, fault.explanation});
  }
  if (std::erase_if(report.findings, is_tolerated) == 0) return;
  CheckResult& error = *std::ranges::find(report.checks, name_of(BuiltIn::error), &CheckResult::name);
  if (std::ranges::count(report.findings, error.name, &CheckResult::name) != 0) return;
  error = {error.name, report.search.complete ? Verdict::holds : Verdict::inconclusive};
}

// A search tries a few values of each integer input, and a bug may need others. Values that the user chose are kept to.
bool has_untried_values(const Program& program) {
  const symbolic::SymbolicModel* model = symbolic::as_symbolic(*program.model);
  return model != nullptr && model->symbolic_gain() == symbolic::Gain::open_inputs && program.options.domains.empty();
}

std::vector<CheckResult> ask_the_solver(const Program& program, CheckRequest request, double seconds) {
  request.keep_going = true;
  request.search.timeout = seconds;
  request.search.on_progress = {};
  try {
    // Almost any sum overflows if the inputs are large enough, which would be a false alarm.
    const symbolic::SymbolicOptions options{.depth = depth_of_the_solver, .looks_for_overflow = false};
    return symbolic::check_symbolic(*program.model, request, options).report.checks;
  } catch (const InputError&) {
    return {};  // data that the solver is not asked about
  } catch (const ResourceExhausted&) {
    return {};
  }
}

// A trace is a fact whatever the values, so it overrules the search: a counterexample as well as a witness.
void add_traces_of_the_solver(std::vector<CheckResult> solved, CheckReport& report) {
  for (CheckResult& result : solved) {
    CheckResult& own = *std::ranges::find(report.checks, result.name, &CheckResult::name);
    if (!result.trace || own.trace || is_tolerated(result)) continue;
    if (const Fault* fault = last_fault(result)) result.places = {fault->where};
    std::erase_if(report.findings, [&](const CheckResult& each) { return each.name == result.name; });
    if (result.verdict == Verdict::violated) report.findings.push_back(result);
    own = std::move(result);
  }
}

std::set<Span> usable_statements(const Program& program) {
  const std::vector<Span> all = program.model->statements();
  std::set<Span> usable(all.begin(), all.end());
  for (const Span& unused : program.builder->unused_statements()) usable.erase(unused);
  return usable;
}

Status status_of(const CheckReport& report) {
  if (!report.findings.empty() || report.verdict() == Verdict::violated) return Status::violated;
  return report.verdict() == Verdict::holds ? Status::holds : Status::inconclusive;
}

}  // namespace

Status overall_status(const std::vector<Status>& all) {
  for (const Status worst : {Status::violated, Status::refused, Status::inconclusive, Status::holds}) {
    if (std::ranges::count(all, worst) != 0) return worst;
  }
  return Status::inconclusive;
}

CheckRequest scan_request(const Program& program, Fairness fairness, const SearchOptions& search) {
  const Positions positions = program.language->positions;
  return {.built_ins = positions == Positions::instants ? std::vector{BuiltIn::causality, BuiltIn::error}
                                                        : std::vector{BuiltIn::hang, BuiltIn::error, BuiltIn::failure},
          .specification = program.specification,
          .fairness = fairness,
          .positions = positions,
          .keep_going = true,
          .collects = true,
          .hunting = Hunting::heavy,
          .search = search};
}

std::size_t count_statements(const Program& program) { return usable_statements(program).size(); }

Examination examine(const Program& program, const CheckRequest& request, const std::function<bool()>& is_interrupted) {
  const double solver_seconds = has_untried_values(program) ? request.search.timeout * share_of_the_solver : 0;
  CheckRequest searched = request;
  searched.search.timeout -= solver_seconds;
  CheckReport report = check(*program.model, searched);
  turn_tolerated_errors_into_warnings(report);
  if (solver_seconds > 0 && !is_interrupted()) {
    add_traces_of_the_solver(ask_the_solver(program, request, solver_seconds), report);
  }

  std::set<Span> statements = usable_statements(program);
  statements.insert(report.executed.begin(), report.executed.end());
  std::erase_if(report.unreached, [&](const Span& each) { return !statements.contains(each); });
  const Status status = status_of(report);
  // It would hold only because none of what could go wrong is ever started.
  if (status == Status::holds && statements.empty() && !program.model->statements().empty()) {
    return {Status::skipped, std::move(report), statements.size(),
            "nothing calls the definitions that hold its statements"};
  }
  return {status, std::move(report), statements.size()};
}

}  // namespace ravel::scan
