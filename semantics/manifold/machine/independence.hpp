// Which steps commute, for partial-order reduction.
//
// A process can change only the processes that it refers to, that its code names or that it makes. So two processes
// interfere if they can touch a common one, if one raises an event that the other listens for, or if the name that a
// new instance gets depends on their order.
//
// A conduit, which only relays units in order, is an exception. A unit that arrives at it queues behind the others, so
// the arrival commutes with every step of the conduit. And while the conduit has a step, nothing that arrives can
// leave it before that step is taken, so it shields the processes downstream from those upstream.
#pragma once

#include "semantics/core/model.hpp"
#include "semantics/manifold/machine/application.hpp"

namespace ravel::manifold {

Footprint footprint_of(const Dialect& dialect, const Application& application, Term component);
bool footprints_interfere(Term now, Term future);

}  // namespace ravel::manifold
