// The terms that a script could tell from a fresh constant, if a tool supplied them.
#pragma once

#include <vector>

#include "semantics/toolbus/syntax/flows.hpp"

namespace ravel::toolbus {

// Adds what supplied terms and lists are compared or matched with. A variable inside one becomes a placeholder.
void add_compared_terms(const Script& script, const Flows& flows, std::vector<Term>& found);

}  // namespace ravel::toolbus
