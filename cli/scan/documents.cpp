#include "cli/scan/documents.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "cli/reports/page_template.hpp"
#include "cli/reports/sarif_parts.hpp"
#include "cli/scan/summary.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using scan::Status;

Json passed_over_json(const ScanResults& results) {
  Json json = Json::array();
  for (const scan::PassedOver& each : results.passed_over)
    json.push_back({{"path", each.path}, {"reason", each.reason}});
  return json;
}

Json program_json(const Scanned& scanned) {
  const auto& [program, report] = scanned;
  Json json = {{"files", program.files},
               {"language", program.language->name},
               {"verdict", name_of(report.status)},
               {"reason", report.reason.empty() ? Json() : Json(report.reason)},
               {"states", report.states},
               {"runs", report.runs},
               {"coverage", {{"executed", report.executed}, {"statements", report.statements}}},
               {"assumptions", report.assumptions},
               {"limits", report.limits}};
  json.update(report.details);
  return json;
}

class SarifMerger {
 public:
  void add(const Scanned& scanned) {
    const auto& [program, report] = scanned;
    verdicts_[program.main] = name_of(report.status);
    if (!report.assumptions.empty()) assumptions_[program.main] = report.assumptions;
    for (const std::string& limit : report.limits) notify(program.main, limit);
    if (report.sarif.is_null()) {
      // The process ended before it could describe the traces.
      for (const Json& finding : report.details["findings"]) {
        add_result(finding["check"], "This check holds.", "error", finding, program.main);
      }
    } else {
      add_findings(report.sarif);
    }
    for (const Json& error : report.details["errors"]) {
      add_result("ravel/refused", "The program can be read.", "error", error, program.main);
    }
    for (const Json& warning : report.details["warnings"]) {
      add_result("ravel/warning", "The program and its properties give no cause for a warning.", "warning", warning,
                 program.main);
    }
    if (report.status != Status::inconclusive) return;
    add_result("ravel/inconclusive", "The search of the program is complete.", "warning",
               {{"message", fmt::format("The scan is inconclusive: {}.", gist_of(report))}, {"source", nullptr}},
               program.main);
  }

  void notify(const std::string& path, const std::string& text) {
    notifications_.push_back({{"level", "warning"}, {"message", sarif_message(path + ": " + text)}});
  }

  std::string log(Exit exit) && {
    Json rules = Json::array();
    for (auto& [id, meaning] : rules_) rules.push_back({{"id", id}, {"shortDescription", std::move(meaning)}});
    return sarif_document({std::move(rules),
                           std::move(results_),
                           std::move(notifications_),
                           {{"verdicts", std::move(verdicts_)}, {"assumptions", std::move(assumptions_)}}},
                          static_cast<int>(exit));
  }

 private:
  void add_findings(const Json& run) {
    for (const Json& rule : run["tool"]["driver"]["rules"]) {
      const std::string id = rule["id"];
      if (id.starts_with("ravel/")) continue;
      // Two programs may each have their own property of one name.
      const auto known = rules_.try_emplace(id, rule["shortDescription"]).first;
      if (known->second != rule["shortDescription"]) known->second = sarif_message("The property of this name holds.");
    }
    for (const Json& result : run["results"]) {
      if (!result["ruleId"].get<std::string>().starts_with("ravel/")) results_.push_back(result);
    }
  }

  // `said` has a "message" and a "source", as in --json.
  void add_result(const std::string& rule, std::string_view meaning, std::string_view level, const Json& said,
                  const std::string& main) {
    const Json& source = said["source"];
    // "<library>/cml.sml", "<-p>" and "-D N" are no files that a viewer could open.
    const bool is_in_a_file = !source.is_null() && !source["file"].get<std::string>().starts_with('<') &&
                              !source["file"].get<std::string>().starts_with('-');
    const Json place = {
        {"artifactLocation", {{"uri", uri_of(is_in_a_file ? source["file"].get<std::string>() : main)}}},
        {"region", is_in_a_file ? Json{{"startLine", source["line"]}, {"startColumn", source["column"]}}
                                : Json{{"startLine", 1}}}};
    Json result = {{"ruleId", rule},
                   {"level", level},
                   {"message", sarif_message(said["message"].get<std::string>())},
                   {"locations", Json::array({{{"physicalLocation", place}}})}};
    rules_.try_emplace(rule, sarif_message(meaning));
    if (said_.insert(compact(result)).second) results_.push_back(std::move(result));
  }

  std::map<std::string, Json> rules_;  // their descriptions
  Json results_ = Json::array();
  Json notifications_ = Json::array();
  Json verdicts_ = Json::object();
  Json assumptions_ = Json::object();
  std::set<std::string> said_;  // a file that several programs share has its warnings once
};

Json listed_program(const Scanned& scanned) {
  const auto& [program, report] = scanned;
  Json findings = Json::array();
  for (const ShownFinding& each : report.findings) {
    findings.push_back({{"check", printable(each.check)},
                        {"place", printable(each.place)},
                        {"message", printable(abbreviate(each.message, 400))}});
  }
  constexpr std::size_t most_notes = 20;
  Json notes = Json::array();
  for (const auto* diagnostics : {&report.errors, &report.warnings}) {
    for (const ShownDiagnostic& each : std::span(*diagnostics).first(std::min(diagnostics->size(), most_notes))) {
      notes.push_back(printable(abbreviate(each.line, 400)));
    }
  }
  for (const std::string& limit : report.limits) notes.push_back(printable(limit));
  return {{"title", printable(title_of(program))},
          {"language", program.language->name},
          {"verdict", name_of(report.status)},
          {"gist", printable(gist_of(report))},
          {"findings", std::move(findings)},
          {"notes", std::move(notes)},
          {"page", report.page}};
}

}  // namespace

Exit exit_for(Status overall) {
  if (overall == Status::violated) return Exit::violated;
  if (overall == Status::refused) return Exit::bad_input;
  return overall == Status::holds ? Exit::success : Exit::inconclusive;
}

std::string scan_json(const ScanResults& results) {
  Json programs = Json::array();
  for (const Scanned& each : results.programs) programs.push_back(program_json(each));
  Json json = {{"format", report_format}, {"verdict", name_of(results.status())}};
  json["programs"] = std::move(programs);
  json["passed_over"] = passed_over_json(results);
  return indented(json);
}

std::string scan_sarif(const ScanResults& results) {
  SarifMerger merger;
  for (const Scanned& each : results.programs) merger.add(each);
  for (const scan::PassedOver& each : results.passed_over) merger.notify(each.path, "passed over: " + each.reason);
  return std::move(merger).log(exit_for(results.status()));
}

std::string scan_page(const ScanResults& results) {
  Json scan = {{"totals", totals_text(results)}, {"passedOver", Json::array()}, {"programs", Json::array()}};
  for (const scan::PassedOver& each : results.passed_over) {
    scan["passedOver"].push_back(printable(each.path + ": " + each.reason));
  }
  for (const Scanned& each : results.programs) scan["programs"].push_back(listed_program(each));
  return page_with(compact(scan));
}

}  // namespace ravel::cli
