// The list of actions that a group stands for (5.12.4).
#pragma once

#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// These make the anonymous instances, and give the mover a port for each action that needs one.
Agenda agenda_of_group(const Program& program, Transition& step, Index node, Index scope);
// The condition of an `if`, or the source of a `deref`. Its unit comes to the first port after the declared ones.
Agenda agenda_of_probe(const Program& program, Transition& step, Index node, Index scope, Index site);

// The frame of a new manifold instance or manner invocation, with its parameters bound.
Frame new_frame(const Program& program, Index definition, std::vector<Term> parameters);

}  // namespace ravel::manifold::v1
