// The list of actions that a group stands for (5.12.4).
#pragma once

#include "semantics/manifold/machine/transition.hpp"
#include "semantics/manifold/v1/rules/simplification.hpp"
#include "semantics/manifold/v1/syntax/program.hpp"

namespace ravel::manifold::v1 {

// A primitive action or an implicit activation, with its names looked up.
struct Action {
  Node::Form form;  // `literal` for any constant, and `instantiation` for an operator too
  Index node;
  Index result = no_index;           // the mover's port that it has in a pipeline
  Pid process = no_process;          // that it activates or deactivates
  Event event = {};                  // that it raises or guards with
  Index port = no_index;             // that it reads or guards
  Term value = {};                   // that it produces
  std::vector<Term> arguments = {};  // meanings; no term for an operand that a pipeline of the group brings
};

struct Agenda {
  std::vector<Action> actions;
  FlatGroup pipelines;
  Index probe = no_index;  // the mover's port that waits for one unit
};

// These make the anonymous instances, and give the mover a port for each action that needs one.
Agenda agenda_of_group(const Program& program, Transition& step, Index node, Index scope);
// The condition of an `if`, or the source of a `deref`. Its unit comes to the first port after the declared ones.
Agenda agenda_of_probe(const Program& program, Transition& step, Index node, Index scope, Index site);

// Carries it out, in each order that could make a difference.
void carry_out(const Program& program, Transition& step, Agenda agenda);

// The frame of a new manifold instance or manner invocation, with its parameters bound.
Frame new_frame(const Program& program, Index definition, std::vector<Term> parameters);

}  // namespace ravel::manifold::v1
