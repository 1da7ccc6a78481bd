// A function for each command. To add one, write its file here and name it in the table of command_line.cpp.
#pragma once

#include "cli/command.hpp"

namespace ravel::cli {

Command scan_command();
Command check_command();
Command outcomes_command();
Command run_command();
Command lint_command();
Command replay_command();
Command step_command();
Command ui_command();
Command graph_command();
Command compare_command();
Command test_command();
Command rules_command();

}  // namespace ravel::cli
