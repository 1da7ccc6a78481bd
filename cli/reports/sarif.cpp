#include "cli/reports/sarif.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/reports/sarif_parts.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/search_flags.hpp"
#include "cli/traces/blocked.hpp"
#include "cli/traces/narration.hpp"

namespace ravel::cli {
namespace {

constexpr std::string_view warning_rule = "ravel/warning";
constexpr std::string_view unreached_rule = "ravel/unreached";
constexpr std::array<std::string_view, built_in_names.size()> built_in_meanings = {
    "No run stops while a process has not ended.",
    "No run meets a run-time error.",
    "Every instant can be completed.",
    "No process is stuck for ever while others run on.",
    "No run goes on for ever without making progress.",
    "No process is stuck for ever in the middle of something.",
    "No run ends with a failure status."};

// A built-in library and a property from the command line are no files that a viewer could open.
bool is_in_a_file(const Program& program, Span span) {
  if (!span) return false;
  const SourceFile& file = program.sources->file(span.file);
  return !file.built_in && file.name != command_line_source;
}

Json sarif_location(const Program& program, Span span, std::string_view text = {}) {
  Json location = Json::object();
  if (is_in_a_file(program, span)) {
    const Place start = program.sources->place(span);
    const Place end = program.sources->end_place(span);
    location["physicalLocation"] = {
        {"artifactLocation", {{"uri", uri_of(start.file)}}},
        {"region",
         {{"startLine", start.line}, {"startColumn", start.column}, {"endLine", end.line}, {"endColumn", end.column}}}};
  }
  if (!text.empty()) location["message"] = sarif_message(text);
  return location;
}

// The first of `spans` that is in a file, or else the head of the model.
Json first_location(const Program& program, const std::vector<Span>& spans) {
  for (const Span span : spans) {
    if (is_in_a_file(program, span)) return sarif_location(program, span);
  }
  return {{"physicalLocation",
           {{"artifactLocation", {{"uri", uri_of(program.files.front())}}}, {"region", {{"startLine", 1}}}}}};
}

Json code_flow(const Program& program, const Trace& trace) {
  Json steps = Json::array();
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const Label& label = trace.steps[index].label;
    const auto place = std::ranges::find_if(label.sources, [&](Span span) { return is_in_a_file(program, span); });
    const std::string text = (trace.loop == index ? "The cycle starts: " : "") + step_text(program, label);
    steps.push_back({{"location", sarif_location(program, place == label.sources.end() ? Span{} : *place, text)},
                     {"executionOrder", index + 1}});
  }
  Json flow = {{"threadFlows", Json::array({{{"locations", std::move(steps)}}})}};
  if (trace.loop) {
    flow["message"] = sarif_message(fmt::format("From step {} on, the run repeats for ever.", *trace.loop + 1));
  }
  return flow;
}

Json check_as_result(const Program& program, const CheckResult& check) {
  const std::vector<Remark> causes = check.trace ? causes_of(program, check) : std::vector<Remark>{};
  std::vector<Span> places;
  Json related = Json::array();
  for (const Remark& cause : causes) {
    places.push_back(cause.where);
    related.push_back(sarif_location(program, cause.where, cause.text));
    related.back()["id"] = related.size();
  }
  const bool has_steps = check.trace && !check.trace->steps.empty();
  if (has_steps) {
    places.insert(places.end(), check.trace->steps.back().label.sources.begin(),
                  check.trace->steps.back().label.sources.end());
  }
  if (const Property* property = property_named(program, check.name)) places.push_back(property->where);

  const std::string reason = causes.empty() ? check.note : causes.front().text;
  Json result = {{"ruleId", check.name},
                 {"level", check.verdict == Verdict::violated ? "error" : "warning"},
                 {"message", sarif_message(fmt::format("The check '{}' is {}{}{}.", check.name, name_of(check.verdict),
                                                       reason.empty() ? "" : ": ", reason))},
                 {"locations", Json::array({first_location(program, places)})}};
  if (!related.empty()) result["relatedLocations"] = std::move(related);
  if (has_steps) result["codeFlows"] = Json::array({code_flow(program, *check.trace)});
  return result;
}

Json sarif_results(const Program& program, const CheckReport& report) {
  Json results = Json::array();
  for (const CheckResult& check : report.checks) {
    // What the first violation left undecided is no news.
    const bool doubt_is_news = !report.search.limits.empty() || report.verdict() != Verdict::violated;
    if (check.verdict == Verdict::violated || (check.verdict == Verdict::inconclusive && doubt_is_news)) {
      results.push_back(check_as_result(program, check));
    }
  }
  const auto add = [&](std::string_view rule, std::string_view level, Span where, std::string_view text) {
    results.push_back({{"ruleId", rule},
                       {"level", level},
                       {"message", sarif_message(text)},
                       {"locations", Json::array({first_location(program, {where})})}});
  };
  for (const Diagnostic& warning : all_warnings(program, report)) {
    add(warning_rule, "warning", warning.where, warning.message);
  }
  for (const Span span : report.unreached) add(unreached_rule, "note", span, "No run reaches this.");
  return results;
}

Json sarif_rules(const Program& program, const CheckReport& report) {
  Json rules = Json::array();
  const auto add = [&](std::string_view id, std::string_view meaning) {
    rules.push_back({{"id", id}, {"shortDescription", sarif_message(meaning)}});
  };
  for (const CheckResult& check : report.checks) {
    const auto built_in = std::ranges::find(built_in_names, check.name);
    add(check.name, built_in == built_in_names.end()
                        ? formula_text(program, check)
                        : std::string(built_in_meanings[static_cast<std::size_t>(built_in - built_in_names.begin())]));
  }
  add(warning_rule, "The model and its properties give no cause for a warning.");
  add(unreached_rule, "Each statement is executed in some run.");
  return rules;
}

}  // namespace

std::string sarif_log(const Program& program, const Findings& findings) {
  const CheckReport& report = findings.report;
  Json notifications = Json::array();
  for (const std::string& limit : report.search.limits) {
    notifications.push_back({{"level", "warning"}, {"message", sarif_message(limit)}});
  }
  Json verdicts = Json::object();
  for (const CheckResult& check : report.checks) verdicts[check.name] = name_of(check.verdict);
  return sarif_document({sarif_rules(program, report),
                         sarif_results(program, report),
                         std::move(notifications),
                         {{"verdicts", std::move(verdicts)}, {"assumptions", findings.assumptions}}},
                        static_cast<int>(exit_for(report.verdict())));
}

}  // namespace ravel::cli
