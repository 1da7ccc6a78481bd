// Findings as SARIF 2.1.0, for code-scanning services and editors.
#pragma once

#include <string>

#include "cli/reports/findings.hpp"

namespace ravel::cli {

// A violated check is an error, with its trace as a code flow. An inconclusive one is a warning.
std::string sarif_log(const Program& program, const Findings& findings);

}  // namespace ravel::cli
