// `check --symbolic`, and the advice to try it.
#pragma once

#include "cli/reports/findings.hpp"

namespace ravel::cli {

// --symbolic and --depth.
OptionGroup symbolic_option_group();

// By Z3 with --symbolic. Otherwise by a search, with a word on --symbolic if that might do better.
Findings find_as_asked(const Arguments& arguments, const Program& program, const CheckRequest& request);

}  // namespace ravel::cli
