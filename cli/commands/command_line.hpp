// From the words that were typed to an exit code.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace ravel::cli {

// In the order of `ravel --help`.
const std::vector<Command>& commands();

// All of `ravel`: the words that follow the program's name. Never throws.
Exit run_command_line(std::vector<std::string> words);

}  // namespace ravel::cli
