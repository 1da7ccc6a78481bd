// Invariants of a simple form, which the Horn-clause engine is slow to find: linear equations, such as `b = 2 * a`,
// and a range and a stride for each unknown.
#pragma once

#include <optional>
#include <vector>

#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

// A formula for each location of a complete system, over the unknowns of instant 0. Nothing, if the effort is spent.
//
// It starts from `false`, asks the solver for a transition that leads out of the formulas, and weakens them just
// enough to take that state in. Each form can be weakened only so often, so this ends.
std::optional<std::vector<z3::expr>> find_simple_facts(Solver& solver, const TransitionSystem& system, Effort effort);

}  // namespace ravel::symbolic
