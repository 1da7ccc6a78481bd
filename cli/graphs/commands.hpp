// The commands that work on whole state graphs.
#pragma once

#include "cli/command.hpp"

namespace ravel::cli::graphs {

Command graph_command();
Command compare_command();
Command test_command();
Command rules_command();

}  // namespace ravel::cli::graphs
