// Having one program scanned by a process of its own, so that whatever befalls it costs the others nothing.
#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "cli/scan/program_report.hpp"

namespace ravel::cli {

// Shows `status` and the progress on a terminal. After Ctrl-C the report has what was found so far.
ProgramReport scan_in_a_child(const Arguments& arguments, const scan::FoundProgram& program, bool is_alone,
                              const std::string& status);

}  // namespace ravel::cli
