// The page of cli/page, with its data inside it.
#pragma once

#include <string>

#include "checker/files/json.hpp"
#include "cli/reports/findings.hpp"

namespace ravel::cli {

// Holds the findings and their traces, and so works offline.
std::string report_page(const Program& program, const Findings& findings);
Json report_page_data(const Program& program, const Findings& findings);
// Asks the server that it came from for all but the source.
std::string live_page(const Program& program);

}  // namespace ravel::cli
