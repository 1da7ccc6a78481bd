// The manifold processor: the state transitions of 4.5.2.1, with manners (5.3), `;` (5.6) and `if` (9.7).
#pragma once

#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

void perform_manifold(const Program& program, Transition& step, Move move);

}  // namespace ravel::manifold::v1
