#include "cli/reports/json_report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/reports/json.hpp"

namespace ravel::cli {
namespace {

Json report_head(const Language& language) { return {{"format", report_format}, {"language", language.name}}; }

Json places_json(const Sources& sources, std::span<const Span> spans) {
  Json places = Json::array();
  for (const Span span : spans) {
    if (span) places.push_back(place_json(sources, span));
  }
  return places;
}

Json remarks_json(const Sources& sources, std::span<const Remark> remarks) {
  Json notes = Json::array();
  for (const Remark& remark : remarks) {
    notes.push_back({{"message", remark.text}, {"source", place_json(sources, remark.where)}});
  }
  return notes;
}

Json step_json(const Program& program, const Successor& step, std::span<const Change> changes) {
  const Label& label = step.label;
  Json changed = Json::array();
  for (const Change& change : changes) {
    changed.push_back({{"process", change.process}, {"name", change.binding.name}, {"value", change.binding.value}});
  }
  Json json = {{"events", texts_of(label.events)},
               {"processes", texts_of(label.processes)},
               {"rule", program.rule_name(label.rule)},
               {"sources", places_json(*program.sources, {label.sources.data(), label.sources.size()})},
               {"changes", std::move(changed)}};
  if (step.fault) json["fault"] = fault_json(*program.sources, *step.fault);
  return json;
}

void add_search(Json& json, const SearchSummary& search, const std::vector<std::string>& assumptions) {
  json["states"] = search.states;
  json["transitions"] = search.transitions;
  json["complete"] = search.complete;
  json["reduced"] = search.reduced;
  json["why_unreduced"] = search.why_unreduced.empty() ? Json() : Json(search.why_unreduced);
  json["assumptions"] = assumptions;
  json["limits"] = search.limits;
}

Json check_result_json(const Program& program, const CheckResult& check) {
  Json json = {{"name", check.name}, {"verdict", name_of(check.verdict)}};
  if (!check.note.empty()) json["note"] = check.note;
  if (!check.trace) return json;
  json["trace"] = trace_json(program, *check.trace);
  if (!check.stuck.empty()) {
    json["blocked"] = blocked_json(program, describe_blocked(program, check.trace->last(), check.stuck));
  }
  return json;
}

}  // namespace

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string indented(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json or_null(const std::optional<std::size_t>& number) { return number ? Json(*number) : Json(); }

Json or_null(const std::optional<std::string>& text) { return text ? Json(*text) : Json(); }

Json place_json(const Sources& sources, Span span) {
  if (!span) return {};
  const Place place = sources.place(span);
  return {{"file", place.file}, {"line", place.line}, {"column", place.column}};
}

Json diagnostics_json(const Sources& sources, std::span<const Diagnostic> diagnostics) {
  static constexpr std::array<std::string_view, 3> severities = {"error", "warning", "note"};
  Json json = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    json.push_back({{"severity", severities[static_cast<std::size_t>(diagnostic.severity)]},
                    {"message", diagnostic.message},
                    {"source", place_json(sources, diagnostic.where)},
                    {"notes", remarks_json(sources, diagnostic.notes)}});
  }
  return json;
}

Json fault_json(const Sources& sources, const Fault& fault) {
  return {{"kind", name_of(end_by(fault))},
          {"message", fault.message},
          {"source", place_json(sources, fault.where)},
          {"notes", remarks_json(sources, fault.explanation)}};
}

Json trace_json(const Program& program, const Trace& trace) {
  Json steps = Json::array();
  StateView before = program.view(trace.initial);
  for (const Successor& step : trace.steps) {
    StateView after = program.view(step.next);
    steps.push_back(step_json(program, step, changes_between(before, after)));
    before = std::move(after);
  }
  return {{"loop", or_null(trace.loop)}, {"steps", std::move(steps)}};
}

Json blocked_json(const Program& program, std::span<const Blocked> blocked) {
  Json json = Json::array();
  for (const Blocked& one : blocked) {
    if (one.excused) continue;
    Json waits = Json::array();
    for (const Wait& wait : one.view.waits) {
      waits.push_back({{"for", wait.what}, {"source", place_json(*program.sources, wait.where)}});
      if (!wait.why.empty()) waits.back()["why"] = wait.why;
    }
    json.push_back(
        {{"process", one.view.name}, {"waits", std::move(waits)}, {"looks_like_server", one.view.looks_like_server}});
  }
  return json;
}

std::string check_json(const Program& program, const Findings& findings) {
  const CheckReport& report = findings.report;
  Json json = report_head(*program.language);
  json["verdict"] = name_of(report.verdict());
  add_search(json, report.search, findings.assumptions);
  if (!findings.method.empty()) json["method"] = findings.method;
  if (!findings.advice.empty()) json["advice"] = findings.advice;
  std::vector<Diagnostic> warnings = program.warnings;
  warnings.insert(warnings.end(), report.warnings.begin(), report.warnings.end());
  json["warnings"] = diagnostics_json(*program.sources, warnings);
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
  add_search(json, report.search, program.model->assumptions());
  json["some_run_never_ends"] = report.some_run_never_ends;
  Json outcomes = Json::array();
  for (const Outcome& outcome : report.outcomes) {
    outcomes.push_back({{"output", outcome.output}, {"end", ending_names[static_cast<std::size_t>(outcome.end)]}});
    if (outcome.result) outcomes.back()["result"] = *outcome.result;
  }
  json["outcomes"] = std::move(outcomes);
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
  if (run.end == TraceEnd::deadlock) json["blocked"] = blocked_json(program, describe_deadlock(program, run.last));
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
  if (end == TraceEnd::deadlock)
    json["blocked"] = blocked_json(program, describe_deadlock(program, replay.trace.last()));
  return indented(json);
}

}  // namespace ravel::cli
