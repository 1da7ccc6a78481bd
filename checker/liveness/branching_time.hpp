// The checks that ask for a state from which something can never follow. They need an unreduced graph.
#pragma once

#include <optional>

#include "checker/liveness/violation.hpp"
#include "checker/properties/formula.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel {

// Breaks `always reachable goal`.
std::optional<GraphViolation> find_point_of_no_return(const StateGraph& graph, const Formula& goal,
                                                      Positions positions);

// A state from which runs go on, but no output, communication or end can follow.
std::optional<GraphViolation> find_livelock(const StateGraph& graph);

// A state with a step, from which some process can never move, and may be left waiting for ever.
// A process that is sure to be ended by others, as by `shutdown`, is not deadlocked.
std::optional<GraphViolation> find_partial_deadlock(const StateGraph& graph);

}  // namespace ravel
