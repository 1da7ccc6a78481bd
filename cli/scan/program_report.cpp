#include "cli/scan/program_report.hpp"

#include <algorithm>

namespace ravel::cli {
namespace {

// Visits the members by name, so that writing and reading cannot drift apart.
void for_members(std::same_as<ShownDiagnostic> auto& each, auto&& visit) {
  visit("line", each.line);
  visit("text", each.text);
}

void for_members(std::same_as<ShownFinding> auto& each, auto&& visit) {
  visit("check", each.check);
  visit("place", each.place);
  visit("message", each.message);
  visit("evidence", each.evidence);
  visit("saved", each.saved);
}

void for_members(std::same_as<ProgramReport> auto& each, auto&& visit) {
  visit("status", each.status);
  visit("reason", each.reason);
  visit("states", each.states);
  visit("runs", each.runs);
  visit("executed", each.executed);
  visit("statements", each.statements);
  visit("assumptions", each.assumptions);
  visit("limits", each.limits);
  visit("warnings", each.warnings);
  visit("errors", each.errors);
  visit("findings", each.findings);
  visit("details", each.details);
  visit("sarif", each.sarif);
  visit("page", each.page);
}

template <class T>
concept ListOfRecords = std::same_as<T, std::vector<ShownDiagnostic>> || std::same_as<T, std::vector<ShownFinding>>;

template <class Record>
Json written_record(Record& record) {
  Json json;
  for_members(record, [&]<class Member>(const char* name, Member& member) {
    if constexpr (ListOfRecords<Member>) {
      json[name] = Json::array();
      for (auto& element : member) json[name].push_back(written_record(element));
    } else {
      json[name] = std::move(member);
    }
  });
  return json;
}

template <class Record>
void read_record(const Json& json, Record& record) {
  for_members(record, [&]<class Member>(const char* name, Member& member) {
    if constexpr (ListOfRecords<Member>) {
      for (const Json& element : json.at(name)) read_record(element, member.emplace_back());
    } else {
      member = json.at(name).template get<Member>();
    }
  });
}

}  // namespace

scan::Status ScanResults::status() const {
  std::vector<scan::Status> all;
  for (const Scanned& each : programs) all.push_back(each.report.status);
  return scan::overall_status(all);
}

std::size_t ScanResults::count(scan::Status wanted) const {
  return static_cast<std::size_t>(
      std::ranges::count_if(programs, [&](const Scanned& each) { return each.report.status == wanted; }));
}

Json as_json(ProgramReport report) { return written_record(report); }

ProgramReport report_from(const Json& json) {
  ProgramReport report;
  read_record(json, report);
  return report;
}

}  // namespace ravel::cli
