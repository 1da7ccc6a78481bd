// Which steps commute, for partial-order reduction.
//
// A process can change only the processes that it refers to, that its code names or that it makes. So two processes
// interfere if they can touch a common one, if one raises an event that the other listens for, or if the name that a
// new instance gets depends on their order. To let go of a process counts too, since it may then be forgotten, along
// with those that only it refers to, and a `pass` even with its work undone. Three things are finer than that.
//
// Others touch only the outside of a manifold: its declared ports, their streams, and whether it lives. While nothing
// on the outside can reach its inside, the steps that stay inside commute with all that is done to it.
//
// A conduit only relays units in order. A unit that arrives at it queues behind the others, so the arrival commutes
// with every step of the conduit. And while the conduit has a step, nothing that arrives can leave it before that step
// is taken, so it shields the processes downstream from those upstream.
//
// A printer is a conduit with no way out, so not even the making and breaking of streams disturbs its next step.
#pragma once

#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/model.hpp"
#include "semantics/manifold/machine/application.hpp"

namespace ravel::manifold {

Footprint footprint_of(const Dialect& dialect, const Application& application, Term component);
bool footprints_interfere(Term now, Term future);
bool footprints_interfere_unwatched(Term now, Term future);

}  // namespace ravel::manifold
