// What a global step did to a configuration: which components stayed, changed, came and went.
#pragma once

#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// For each slot of `after`, the slot of `before` that it continues, or no_slot if it is new. They ascend.
// It takes linear time, and is a guess where many neighbours changed at once. Any guess is safe: it decides only which
// component inherits a rank, and how well a trace shrinks.
void align(TermSpan before, TermSpan after, std::vector<Slot>& origins);

// About how many words of long lists and strings `after` has where `before` has others. It looks at a few nodes only.
std::size_t bulk_of_difference(Term before, Term after);

}  // namespace ravel
