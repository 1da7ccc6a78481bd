// What a script asks about the integers that tools and `pick` supply, for `--domain auto`.
#pragma once

#include <vector>

#include "semantics/toolbus/syntax/settings.hpp"

namespace ravel::toolbus {

// As OpenIntegers::integer_conditions. Each variable is followed back to a few of the values that it may have, so
// this suggests values and proves nothing.
std::vector<Term> conditions_on_supplied_integers(const Script& script, const Settings& settings);

}  // namespace ravel::toolbus
