// Open atomic processes: black boxes that may do anything that their specification allows.
#pragma once

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

// Of one that is active and has not been aborted.
void list_atomic_moves(const Catalog& catalog, const Process& process, std::vector<Move>& moves);

void raise_from_atomic(Transition& step, Index event);
// `value` is an index in Catalog::unit_values. A reader of files has its own list for its output, as its one argument.
void put_unit(Transition& step, Index port, Index value);
void take_unit(Transition& step, Index port);

}  // namespace ravel::manifold
