// The man page and the completions are made of the table of commands, so they cannot fall behind it.
#pragma once

#include <string>

namespace ravel::packaging {

std::string man_page();
std::string bash_completion();

}  // namespace ravel::packaging
