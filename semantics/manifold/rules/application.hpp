// The application level (kernel, A.3.3): a process's transition, and its diffusion to all the others.
#pragma once

#include <vector>

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

// What the process and its streams may do next, as far as its own state tells.
std::vector<Move> moves_of(const Dialect& dialect, const Reducer& reducer, const Process& process);

// [AP1g, rule 1] The steps that a move makes of a whole configuration.
void apply_move(const Surroundings& configuration, Pid mover, Move move, GlobalTransitions& out);
// [AP2a] The process picks up the signal, if it can observe it.
void diffact(const Dialect& dialect, const Reducer& reducer, const Signal& signal, Process& process);

// Puts the component in the place of the one with its id, or else adds it.
void put_component(Configuration& configuration, Term component);

// A move, as a request to the explorer.
Term request_for(Move move);
Move move_in(Term request);

}  // namespace ravel::manifold
