// What was observed of a model, as members of a saved trace.
#pragma once

#include "checker/traces/field.hpp"
#include "semantics/core/model/observation.hpp"

namespace ravel::trace_file {

// Without Observed::tick_divides, since each tick is saved with its length.
Json observed_json(const Observed& observed);
Observed read_observed(const Field& root);

}  // namespace ravel::trace_file
