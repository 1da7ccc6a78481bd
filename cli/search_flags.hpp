// The options that say what to search for, and how.
#pragma once

#include "checker/check.hpp"
#include "cli/command.hpp"
#include "cli/program.hpp"
#include "cli/reduction_flags.hpp"

namespace ravel::cli {

// --threads and the limits, and --no-reduce if the command may reduce.
OptionGroup search_option_group(bool with_reduction = true);
// With progress on a terminal. After the search, call take_interrupt before any rule is run again.
SearchOptions search_options(const Arguments& arguments);

// --checks, --fairness and --keep-going.
OptionGroup check_option_group();
CheckRequest check_request(const Arguments& arguments, const Program& program);

// --hunt and --seed. A request does not hunt until it is given to add_hunting.
OptionGroup hunt_option_group();
void add_hunting(const Arguments& arguments, CheckRequest& request);

Exit exit_for(Verdict verdict);

}  // namespace ravel::cli
