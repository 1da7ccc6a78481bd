#include "cli/reports/json_report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/reports/json_parts.hpp"

namespace ravel::cli {
namespace {

Json report_head(const Language& language) { return {{"format", report_format}, {"language", language.name}}; }

void add_search(Json& json, const Program& program, const SearchSummary& search,
                const std::vector<std::string>& assumptions) {
  json["states"] = search.states;
  json["transitions"] = search.transitions;
  json["complete"] = search.complete;
  json["reduced"] = search.reduced;
  json["reductions"] = reductions_used(program, search);
  json["why_unreduced"] = search.why_unreduced.empty() ? Json() : Json(search.why_unreduced);
  json["assumptions"] = assumptions;
  json["limits"] = search.limits;
}

}  // namespace

Json check_result_json(const Program& program, const CheckResult& check) {
  Json json = {{"name", check.name}, {"verdict", name_of(check.verdict)}};
  if (!check.note.empty()) json["note"] = check.note;
  if (!check.trace) return json;
  json["trace"] = trace_json(program, *check.trace);
  if (!check.stuck.empty()) {
    json["blocked"] = blocked_json(program, describe_blocked(program, check.trace->last(), check.stuck));
  }
  if (shows_a_hang(check)) json.update(hang_json(program, explain_hang(program, check.trace->last(), check.stuck)));
  return json;
}

std::string check_json(const Program& program, const Findings& findings) {
  const CheckReport& report = findings.report;
  Json json = report_head(*program.language);
  json["verdict"] = name_of(report.verdict());
  add_search(json, program, report.search, findings.assumptions);
  json["hunts"] = {{"runs", report.search.runs}, {"steps", report.search.steps_of_runs}};
  if (!findings.method.empty()) json["method"] = findings.method;
  if (!findings.advice.empty()) json["advice"] = findings.advice;
  json["warnings"] = diagnostics_json(*program.sources, all_warnings(program, report));
  json["unreached"] = places_json(*program.sources, report.unreached);
  Json checks = Json::array();
  for (const CheckResult& check : report.checks) {
    checks.push_back(check_result_json(program, check));
    if (findings.invariants.contains(check.name)) checks.back()["invariant"] = findings.invariants.at(check.name);
  }
  json["checks"] = std::move(checks);
  return indented(json);
}

std::string outcomes_json(const Program& program, const OutcomeReport& report) {
  Json json = report_head(*program.language);
  add_search(json, program, report.search, program.model->assumptions());
  json["some_run_never_ends"] = report.some_run_never_ends;
  json["outcomes"] = outcome_list_json(report.outcomes);
  return indented(json);
}

std::string run_json(const Program& program, const RunResult& run, const std::string& output) {
  Json json = report_head(*program.language);
  json["seed"] = run.seed;
  json["steps"] = run.steps;
  json["end"] = name_of(run.end);
  json["output"] = output;
  if (const auto result = program.view(run.last).result) json["result"] = *result;
  if (run.fault) json["fault"] = fault_json(*program.sources, *run.fault);
  if (run.leaves_a_deadlock()) json["blocked"] = blocked_json(program, describe_deadlock(program, run.last));
  return indented(json);
}

std::string lint_json(const Language& language, const Sources& sources, std::span<const Diagnostic> diagnostics) {
  Json json = report_head(language);
  json["valid"] = std::ranges::count(diagnostics, Diagnostic::Severity::error, &Diagnostic::severity) == 0;
  json["diagnostics"] = diagnostics_json(sources, diagnostics);
  return indented(json);
}

std::string replay_json(const Program& program, const SavedTrace& saved, const Replay& replay) {
  const TraceEnd end = end_of(program, replay.trace);
  Json json = report_head(*program.language);
  json["replayed"] = !replay.failure;
  json["failure"] = or_null(replay.failure);
  json["impossible_step"] = or_null(replay.impossible_step);
  json["check"] = saved.check.empty() ? Json() : Json(saved.check);
  json["end"] = name_of(end);
  json["trace"] = trace_json(program, replay.trace);
  if (end == TraceEnd::deadlock) {
    json["blocked"] = blocked_json(program, describe_deadlock(program, replay.trace.last()));
  }
  return indented(json);
}

}  // namespace ravel::cli
