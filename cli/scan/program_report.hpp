// All that a scan tells of one program. It is made of text and JSON, since it comes from another process.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "checker/files/json.hpp"
#include "checker/scan/examine.hpp"
#include "checker/scan/programs.hpp"

namespace ravel::cli {

// A warning or an error.
struct ShownDiagnostic {
  std::string line;  // "file:line:column: warning: cause"
  std::string text;  // with the source line and the notes
};

struct ShownFinding {
  std::string check;
  std::string place;          // "file:line:column", or the file alone
  std::string message;        // a clause
  std::string evidence = {};  // who waits for whom, or the line that fails; of a program alone, after the trace
  std::string saved = {};     // the trace, if --trace-out asks for it
  std::string saved_as = {};
};

struct ProgramReport {
  scan::Status status = scan::Status::inconclusive;
  std::string reason = {};  // why it was skipped or refused, as a clause
  std::uint64_t states = 0;
  std::uint64_t runs = 0;
  std::size_t executed = 0;
  std::size_t statements = 0;
  std::vector<std::string> assumptions = {};
  std::vector<std::string> limits = {};
  std::vector<ShownDiagnostic> warnings = {};
  std::vector<ShownDiagnostic> errors = {};
  std::vector<ShownFinding> findings = {};
  // The members "warnings", "errors" and "findings" of --json.
  Json details = {{"warnings", Json::array()}, {"errors", Json::array()}, {"findings", Json::array()}};
  Json sarif = {};  // its run, if that is asked for
  Json page = {};   // what the page draws of it, if that is asked for and it ran
};

struct Scanned {
  scan::FoundProgram program;
  ProgramReport report;
};

struct ScanResults {
  std::vector<Scanned> programs;
  std::vector<scan::PassedOver> passed_over;
  std::size_t not_started = 0;  // the last programs, after Ctrl-C
  double seconds = 0;

  scan::Status status() const;
  std::size_t count(scan::Status wanted) const;
};

Json as_json(ProgramReport report);
ProgramReport report_from(const Json& json);

}  // namespace ravel::cli
