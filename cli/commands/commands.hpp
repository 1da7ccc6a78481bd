// The commands of this folder.
#pragma once

#include "cli/command.hpp"

namespace ravel::cli {

Command check_command();
Command outcomes_command();
Command run_command();
Command lint_command();
Command replay_command();
Command step_command();
Command ui_command();

}  // namespace ravel::cli
