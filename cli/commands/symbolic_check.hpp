// `check --symbolic`, and the advice to try it.
#pragma once

#include "cli/reports/findings.hpp"

namespace ravel::cli {

// --symbolic and --depth.
OptionGroup symbolic_option_group();

Findings check_symbolically(const Arguments& arguments, const Program& program, const CheckRequest& request);

// For the report of a search: a word on --symbolic, if that might do better.
void advise_symbolic(const Program& program, Findings& findings);

}  // namespace ravel::cli
