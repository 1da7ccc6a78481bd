// The options that switch reductions off.
#pragma once

#include "cli/command.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::cli {

// --exact, --without and --no-reduce. The last is accepted but not shown by a command that needs the whole graph.
OptionGroup reduction_option_group(bool needs_whole_graph);

// The names of --without. Several may share one, between commas.
std::vector<std::string> switched_off(const Arguments& arguments);
// The language's reductions that stay on. Refuses a name that is none of the language's.
ReductionSet chosen_reductions(const Arguments& arguments, const Language& language, bool needs_whole_graph);
bool wants_partial_order_reduction(const Arguments& arguments);
bool wants_hunting(const Arguments& arguments);

}  // namespace ravel::cli
