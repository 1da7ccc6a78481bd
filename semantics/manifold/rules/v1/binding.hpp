// What the names of a new manifold instance or manner invocation are bound to (5.8).
#pragma once

#include <string>

#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// Of the mover's newest frame: makes its instances and binds its dynamic names. Its `deref`s stay unbound.
void bind_names(const Program& program, Transition& step);

// A name cannot be bound as declared: the mover writes to its error port, and raises `event` inside.
void complain(const Program& program, Transition& step, Index event, const std::string& message);

}  // namespace ravel::manifold::v1
