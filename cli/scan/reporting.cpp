#include "cli/scan/reporting.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/instants/instant_table.hpp"
#include "cli/reports/json_parts.hpp"
#include "cli/reports/json_report.hpp"
#include "cli/reports/page.hpp"
#include "cli/reports/sarif.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/scan/scan_options.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// The text shows this many findings of a program in full, and the others in a line each.
constexpr std::size_t findings_in_full = 3;

Palette palette_of_parent(const Invocation& invocation, std::string_view stream) {
  return {std::ranges::count(invocation.arguments.all(child_option::colour), stream) != 0};
}

std::string place_or_main(const Invocation& invocation, Span where) {
  return where ? invocation.sources.describe(where) : *invocation.arguments.last(child_option::main);
}

void add_diagnostics(const Invocation& invocation, std::span<const Diagnostic> diagnostics, ProgramReport& report) {
  const bool coloured = palette_of_parent(invocation, "error").coloured;
  for (const Diagnostic& each : diagnostics) {
    const bool is_error = each.severity == Diagnostic::Severity::error;
    (is_error ? report.errors : report.warnings)
        .push_back({fmt::format("{}: {}: {}", place_or_main(invocation, each.where), is_error ? "error" : "warning",
                                each.message),
                    render(each, invocation.sources, coloured)});
    report.details[is_error ? "errors" : "warnings"].push_back(
        diagnostics_json(invocation.sources, {&each, 1}).front());
  }
}

// The place to show, and what is wrong there.
Remark headline_of(const Program& program, const CheckResult& finding) {
  if (const Property* property = property_named(program, finding.name)) {
    const std::string how = finding.trace
                                ? "a run of " + steps_counted(program, finding.trace->steps.size()) + " breaks"
                                : "no run satisfies";
    return {property->where, fmt::format("{} '{}'", how, formula_text(program, finding))};
  }
  const std::vector<Remark> causes = finding.trace ? causes_of(program, finding) : std::vector<Remark>();
  if (!causes.empty()) return causes.front();
  return {finding.places.empty() ? Span() : finding.places.front(), finding.note};
}

// A saved trace, so that `replay` takes it, whose steps also have all that those in the report of `check` have.
Json replayable(const std::string& saved, const Json& shown) {
  Json trace = Json::parse(saved);
  for (std::size_t step = 0; step < shown["steps"].size(); ++step) trace["steps"][step].update(shown["steps"][step]);
  return trace;
}

void add_trace(const Invocation& invocation, const Program& program, const CheckResult& finding, ShownFinding& shown,
               Json& json) {
  const bool wants_json = invocation.arguments.has("json");
  if (!finding.trace || (!wants_json && !invocation.arguments.has("trace-out"))) return;
  const std::string saved = to_json_text(record(program, *finding.trace, finding.name));
  if (invocation.arguments.has("trace-out")) shown.saved = saved;
  if (!wants_json) return;
  Json as_in_check = check_result_json(program, finding);
  as_in_check["trace"] = replayable(saved, as_in_check["trace"]);
  for (const char* said_already : {"name", "verdict", "note"}) as_in_check.erase(said_already);
  json.update(as_in_check);
}

// Ravel never runs host code, so a finding may rest on an answer that the real code does not give.
std::string host_answers_text(const Program& program, const Trace& trace, Palette palette) {
  const Reactive* reactive = as_reactive(*program.model);
  if (reactive == nullptr) return {};
  std::vector<std::string> answers;
  for (const Successor& step : trace.steps) append(answers, host_answers_of(*reactive, step.label));
  make_set(answers);
  if (answers.empty()) return {};
  return palette.paint(Tone::unsure, abbreviate("The trace assumes " + joined(answers), 160)) + "\n";
}

// The advice of `check` on a deadlock names an option that a scan has no use for.
std::string without_advice(std::string text) {
  const std::size_t option = text.rfind("--checks hang,error");
  const std::size_t paragraph = option == std::string::npos ? option : text.rfind("\n\n", option);
  if (paragraph != std::string::npos && text.find('\n', paragraph + 2) > option) text.erase(paragraph + 1);
  return text;
}

// The cause alone, in a few lines. The first line of a fault would only repeat the finding's own.
std::string short_cause(const Program& program, const CheckResult& finding, Palette palette) {
  constexpr std::size_t most_lines = 12;
  std::string text = without_advice(cause_text(program, finding, palette));
  const std::vector<Successor>& steps = finding.trace->steps;
  if (!steps.empty() && steps.back().fault && property_named(program, finding.name) == nullptr) {
    text.erase(0, text.find('\n') + 1);
  }
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < most_lines && end < text.size(); ++lines) end = text.find('\n', end) + 1;
  return text.find_first_not_of('\n', end) == std::string::npos ? text : text.substr(0, end) + "  ...\n";
}

// With each finding as a check of its own, which is how the page and SARIF take them.
Findings finding_by_finding(Findings findings) {
  CheckReport& report = findings.report;
  std::erase_if(report.checks, [&](const CheckResult& check) {
    return std::ranges::count(report.findings, check.name, &CheckResult::name) != 0;
  });
  report.checks.insert(report.checks.begin(), report.findings.begin(), report.findings.end());
  return findings;
}

// The scan says once that a program is inconclusive, and not for each check. Nor does it list statements.
Json run_for_sarif(const Program& program, Findings findings) {
  std::erase_if(findings.report.checks, [](const CheckResult& check) { return check.verdict != Verdict::violated; });
  findings.report.unreached.clear();
  findings.report.warnings.clear();
  return Json::parse(sarif_log(program, findings))["runs"].front();
}

Json page_of_program(const Program& program, const Findings& findings) {
  Json page = report_page_data(program, findings);
  const std::vector<CheckResult>& found = findings.report.findings;
  for (std::size_t index = 0; index < found.size(); ++index) {
    const Span where = headline_of(program, found[index]).where;
    if (!where || std::ranges::count(found, found[index].name, &CheckResult::name) == 1) continue;
    page["recorded"]["report"]["checks"][index]["name"] =
        fmt::format("{} at line {}", found[index].name, program.sources->place(where).line);
  }
  return page;
}

}  // namespace

ProgramReport report_of_reading(const Invocation& invocation, const Loaded& loaded) {
  ProgramReport report;
  if (!loaded.why_library.empty()) return {.status = scan::Status::skipped, .reason = loaded.why_library};
  add_diagnostics(invocation, loaded.diagnostics, report);
  if (loaded.program) return report;
  report.status = scan::Status::refused;
  const auto first = std::ranges::find(loaded.diagnostics, Diagnostic::Severity::error, &Diagnostic::severity);
  if (first != loaded.diagnostics.end()) report.reason = first->message;
  return report;
}

void add_verdict(const Invocation& invocation, const Program& program, const scan::Examination& examination,
                 ProgramReport& report) {
  const CheckReport& checked = examination.report;
  report.status = examination.status;
  report.reason = examination.why_skipped;
  report.states = checked.search.states;
  report.runs = checked.search.runs;
  report.executed = checked.executed.size();
  report.statements = examination.statements;
  report.assumptions = program.model->assumptions();
  report.limits = checked.search.limits;
  add_diagnostics(invocation, checked.warnings, report);
  for (const CheckResult& finding : checked.findings) {
    const Remark headline = headline_of(program, finding);
    report.findings.push_back({finding.name, place_or_main(invocation, headline.where), headline.text});
    report.details["findings"].push_back({{"check", finding.name},
                                          {"source", place_json(invocation.sources, headline.where)},
                                          {"message", headline.text},
                                          {"trace", nullptr}});
  }
}

void add_evidence(const Invocation& invocation, const Program& program, const Findings& findings,
                  ProgramReport& report) {
  const Arguments& arguments = invocation.arguments;
  const Palette palette = palette_of_parent(invocation, "output");
  for (std::size_t index = 0; index < findings.report.findings.size(); ++index) {
    const CheckResult& finding = findings.report.findings[index];
    ShownFinding& shown = report.findings[index];
    add_trace(invocation, program, finding, shown, report.details["findings"][index]);
    if (!finding.trace || index >= findings_in_full || arguments.has("json")) continue;
    shown.evidence = arguments.has(child_option::alone)
                         ? without_advice(run_text(program, finding, palette))
                         : short_cause(program, finding, palette) + host_answers_text(program, *finding.trace, palette);
  }
  if (arguments.has("sarif")) report.sarif = run_for_sarif(program, finding_by_finding(findings));
  if (arguments.has("html") && report.status != scan::Status::skipped) {
    report.page = page_of_program(program, finding_by_finding(findings));
  }
}

}  // namespace ravel::cli
