// Threads that are blocked for good: nothing that can still move knows what they wait for.
//
// A loop that leaves one behind in each round, as a `withNack` whose event wins does, would have no end of states.
// One such thread is as good as many to show a deadlock, so the others are forgotten.
#pragma once

#include <vector>

#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

// By slot.
std::vector<bool> find_stranded(TermSpan configuration);

// Removes each stranded thread of the family that nothing names, if an earlier one is stranded at the same place.
void forget_stranded(Term family, Configuration& configuration);

}  // namespace ravel::cml
