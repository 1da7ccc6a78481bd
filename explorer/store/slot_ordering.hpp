// In what order the components stand among the leaves of a state's tree.
#pragma once

#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// A subtree repeats the more often, the less its components have to do with those outside it. So a short run from
// `start` notes which components synchronise, and they become neighbours. Returns the slots from left to right, or none
// where their own order is about as good. It changes the time and memory of a search, and no result.
std::vector<Slot> order_slots(const Model& model, TermSpan start);

}  // namespace ravel
