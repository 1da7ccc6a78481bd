// The process that scans one program, and the lines of JSON in which it answers.
#pragma once

#include "cli/command.hpp"

namespace ravel::cli {

// The members that a line may have.
namespace child_message {
inline constexpr const char* progress = "progress";  // for the status line
inline constexpr const char* report = "report";      // a ProgramReport, which replaces any earlier one
inline constexpr const char* seconds = "seconds";    // for which it means to work from now on
}  // namespace child_message

Exit scan_as_child(Invocation& invocation);

}  // namespace ravel::cli
