// An invariant in the words of the program.
#pragma once

#include <vector>

#include "checker/symbolic/check_symbolic.hpp"
#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

// `invariant` has a formula for each location. Those that say nothing are left out.
std::vector<InvariantPart> describe_invariant(const Model& model, const TransitionSystem& system,
                                              const std::vector<z3::expr>& invariant);

}  // namespace ravel::symbolic
