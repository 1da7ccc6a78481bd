// Which steps commute, for partial-order reduction.
//
// A process can change only the processes that it refers to, that its code names or that it makes. So two processes
// interfere if they can touch a common one, if one raises an event that the other listens for, or if the name that a
// new instance gets depends on their order. To let go of a process counts too, since it may then be collected, along
// with those that only it refers to, and a `pass` even with its work undone.
//
// Others touch only the outside of a manifold: its declared ports, their streams, and whether it lives. While nothing
// on the outside can reach its inside, the steps that stay inside commute with all that is done to it.
#pragma once

#include "semantics/core/model/independence.hpp"
#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/rules/reducer.hpp"

namespace ravel::manifold {

struct FootprintSources {
  const Dialect& dialect;
  const Reducer& reducer;
  const Futures& futures;
  bool has_conduits;
  bool has_prompt_printers;
};

Footprint footprint_of(const FootprintSources& sources, Term component);

}  // namespace ravel::manifold
