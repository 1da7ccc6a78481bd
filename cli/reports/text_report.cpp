#include "cli/reports/text_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cli/io/counts.hpp"
#include "cli/reports/text_hang.hpp"
#include "cli/reports/text_trace.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t most_steps_shown = 400;
constexpr std::size_t most_unreached_shown = 8;

Tone tone_of(Verdict verdict) {
  if (verdict == Verdict::inconclusive) return Tone::unsure;
  return verdict == Verdict::holds ? Tone::good : Tone::bad;
}

std::string section(std::string_view title, const std::vector<std::string>& lines) {
  if (lines.empty()) return {};
  std::string text = fmt::format("{}:\n", title);
  for (const std::string& line : lines) text += "  " + printable(line) + "\n";
  return text;
}

std::string unreached_text(const Program& program, std::span<const Span> unreached, Palette palette) {
  if (unreached.empty()) return {};
  Table table;
  for (const Span& span : unreached.first(std::min(unreached.size(), most_unreached_shown))) {
    table.add({{places_text(program, {&span, 1}), Tone::faint}, {excerpt_of(program, span)}});
  }
  if (unreached.size() > most_unreached_shown) {
    table.add_line({fmt::format("... and {} more, which --json lists", unreached.size() - most_unreached_shown)});
  }
  return "No run reaches:\n" + table.render(palette);
}

// Who is left waiting at the end of the check's trace, where that matters.
std::string waiting_text(const Program& program, const CheckResult& check, Palette palette) {
  const Trace& trace = *check.trace;
  if (shows_a_hang(check)) return hang_text(program, tell_hang(program, trace.last(), check.stuck), palette) + "\n";
  const std::vector<Blocked> blocked = describe_blocked(program, trace.last(), check.stuck);
  if (!blocked.empty()) return blocked_text(program, blocked, palette) + "\n";
  // A run that breaks a temporal property by ending early is hard to read without this.
  const Property* property = property_named(program, check.name);
  if (property != nullptr && check.verdict != Verdict::holds && property->invariant() == nullptr &&
      end_of(program, trace) == TraceEnd::deadlock) {
    std::vector<Blocked> waiting = describe_deadlock(program, trace.last());
    // Here it is no comfort that they are idle, so there is no advice.
    for (Blocked& one : waiting) one.is_harmless = false;
    return blocked_text(program, waiting, palette) + "\n";
  }
  return {};
}

std::string evidence_text(const Program& program, const CheckResult& check, Palette palette) {
  std::string text = palette.paint(tone_of(check.verdict), fmt::format("{}: {}", check.name, name_of(check.verdict)));
  if (const std::string formula = formula_text(program, check); !formula.empty()) text += "  " + printable(formula);
  return text + "\n" + run_text(program, check, palette);
}

std::string fairness_text(const Program& program, const Findings& findings) {
  const auto needs_fairness = [&](const CheckResult& check) {
    const Property* property = property_named(program, check.name);
    return property != nullptr && property->kind == Property::Kind::temporal && property->invariant() == nullptr;
  };
  const std::vector<CheckResult>& checks = findings.report.checks;
  if (findings.fairness == Fairness::none || std::ranges::none_of(checks, needs_fairness)) return {};
  return fmt::format("Temporal properties assume {} fairness.",
                     findings.fairness == Fairness::weak ? "weak" : "strong");
}

std::string coverage_text(const Program& program, const SearchSummary& search) {
  std::string text = "The search was complete";
  if (!search.complete) text = search.limits.empty() ? "The search stopped at its answer" : "The search was cut short";
  if (search.states == 0) text = "There were only hunts";
  const std::vector<std::string> reductions = reductions_used(program, search);
  text += reductions.empty() ? (search.states == 0 ? "." : ". It used no reduction.")
                             : ". Reductions: " + joined(reductions) + ".";
  return search.why_unreduced.empty() ? text : text + " No partial-order reduction: " + search.why_unreduced + ".";
}

// A reason that several checks have for being inconclusive is given once, below them.
std::string verdict_table(const std::vector<CheckResult>& checks, Palette palette) {
  Table table;
  std::set<std::string> shared;
  for (const CheckResult& check : checks) {
    const bool shares_reason = check.verdict == Verdict::inconclusive && !check.note.empty() &&
                               std::ranges::count(checks, check.note, &CheckResult::note) > 1;
    if (shares_reason) shared.insert(check.note);
    table.add({{check.name, Tone::strong},
               {std::string(name_of(check.verdict)), tone_of(check.verdict)},
               {shares_reason ? "" : check.note}});
  }
  if (table.empty()) table.add_line({"Nothing was checked."});
  for (const std::string& reason : shared) table.add_line({"(inconclusive: " + reason + ")", Tone::faint});
  return table.render(palette, 0);
}

}  // namespace

std::string formula_text(const Program& program, const CheckResult& check) {
  const Property* property = property_named(program, check.name);
  return property == nullptr ? "" : excerpt_of(program, property->where, 1000);
}

std::string run_text(const Program& program, const CheckResult& check, Palette palette) {
  const Trace& trace = *check.trace;
  return fmt::format("{} of {}:\n{}\n{}", check.verdict == Verdict::holds ? "A witness" : "A trace",
                     steps_counted(program, trace.steps.size()), trace_text(program, trace, palette, most_steps_shown),
                     waiting_text(program, check, palette));
}

std::string cause_text(const Program& program, const CheckResult& check, Palette palette) {
  const std::vector<Successor>& steps = check.trace->steps;
  const bool fails = !steps.empty() && steps.back().fault;
  return (fails ? fault_text(program, *steps.back().fault, palette) : "") + waiting_text(program, check, palette);
}

std::vector<std::string> closing_remarks(const Program& program, const Findings& findings) {
  std::vector<std::string> remarks = findings.advice;
  if (std::string fairness = fairness_text(program, findings); !fairness.empty()) {
    remarks.push_back(std::move(fairness));
  }
  if (!findings.method.empty()) {
    remarks.push_back(findings.method);
  } else {
    remarks.push_back(progress_text(findings.report.search));
    remarks.push_back(coverage_text(program, findings.report.search));
  }
  return remarks;
}

std::string verdicts_text(const Program& program, const Findings& findings, Palette palette) {
  const CheckReport& report = findings.report;
  std::string text = verdict_table(report.checks, palette) + "\n";
  for (const auto& [check, lines] : findings.invariants) {
    text += section("The invariant for " + printable(check), lines);
  }
  text += section("Limits", report.search.limits) + section("Assumptions", findings.assumptions);
  // Most of what a faulty model does not reach lies behind the fault.
  if (report.verdict() != Verdict::violated) text += unreached_text(program, report.unreached, palette);
  for (const std::string& remark : closing_remarks(program, findings)) text += printable(remark) + "\n";
  return text;
}

std::string check_text(const Program& program, const Findings& findings, Palette palette) {
  std::string text;
  for (const Verdict verdict : {Verdict::holds, Verdict::violated}) {
    for (const CheckResult& check : findings.report.checks) {
      if (check.trace && check.verdict == verdict) text += evidence_text(program, check, palette);
    }
  }
  return text + verdicts_text(program, findings, palette);
}

std::string outcomes_text(const Program& program, const OutcomeReport& report, Palette palette) {
  Table table;
  for (const Outcome& outcome : report.outcomes) {
    table.add({{std::string(name_of(outcome.end)), outcome.end == Ending::terminated ? Tone::good : Tone::bad},
               {quote(outcome.output)},
               {outcome.result ? "with the value " + *outcome.result : ""}});
  }
  std::string text = table.empty() ? "" : table.render(palette, 0) + "\n";
  text += counted(report.outcomes.size(), "outcome") + (report.search.complete ? "." : " so far; there may be more.");
  text += report.some_run_never_ends ? " Some run never ends.\n" : "\n";
  text += section("Limits", report.search.limits) + section("Assumptions", program.model->assumptions());
  return text + progress_text(report.search) + "\n" + printable(coverage_text(program, report.search)) + "\n";
}

}  // namespace ravel::cli
