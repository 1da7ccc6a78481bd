// A variable repeats its value for as long as it gets no new one (1.0, 9.4).
//
// In the text it does so without pause, which would fill every queue. Here it does so on demand: whenever the unit
// would not have to wait behind another on its way to some process that reads it.
#pragma once

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

// One for each empty stream of a variable that has a value. Such a move may read any process downstream.
void list_repetitions(const Catalog& catalog, const Process& process, std::vector<Move>& moves);
void repeat_value(Transition& step, Index stream);

}  // namespace ravel::manifold
