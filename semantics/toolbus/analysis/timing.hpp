// Finds the coarsest clock that a script cannot tell from a finer one, and how long it looks at that clock.
#pragma once

#include "semantics/toolbus/analysis/facts.hpp"
#include "semantics/toolbus/analysis/flows.hpp"

namespace ravel::toolbus {

bool depends_on_time(const Node& node);

// Refines Facts::time_unit, and adds to Facts::horizons.
void measure_time(const Script& script, const Flows& flows, Facts& facts);

// Once every script is measured: moves each horizon up to a moment of the clock.
void round_horizons(Facts& facts);

}  // namespace ravel::toolbus
