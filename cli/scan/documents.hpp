// A whole scan as JSON, as SARIF and as a page.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "cli/scan/program_report.hpp"

namespace ravel::cli {

Exit exit_for(scan::Status overall);

std::string scan_json(const ScanResults& results);
// One run, since code-scanning services take few.
std::string scan_sarif(const ScanResults& results);
// A list of the programs, which leads to the page that `check` would make of each.
std::string scan_page(const ScanResults& results);

}  // namespace ravel::cli
