// What a pin holds of the observed graph: a digest that changes whenever `compare` can see a difference.
#pragma once

#include "checker/equivalence/system.hpp"
#include "checker/files/json.hpp"

namespace ravel::regression {

// An object with the member "minimised", or "beginning" if a limit cuts the graph off. Builds the model anew.
Json measure_behaviour(Program& program, const equivalence::GraphRequest& request);

// The member "minimised" of format 1, which sees no durations, no results, and only the inputs that are present.
Json behaviour_of_format_1(const LabelledGraph& graph, const Program& program);

}  // namespace ravel::regression
