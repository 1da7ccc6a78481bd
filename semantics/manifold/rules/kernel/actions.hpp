// The action level (A.3.1): what an action asks for, before anything is done about it.
#pragma once

#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {

// The report's ae(E_loc, E_ext, P_inst, P_act), and the guards of section 4.
struct Effects {
  std::vector<Occurrence> local;  // a set
  std::vector<Occurrence> external;
  std::vector<Pipeline> pipelines;
  std::vector<Pid> activations, deactivations;
  std::vector<std::pair<Index, Event>> guards;
  bool enters_block = false;  // the pipelines are new, rather than what is left of the old ones
};

// inter-a [act] in <handled, self, {}>
Effects interpret(const Program& program, Transition& step, const Act& act, const Occurrence& handled);
// The same for the group of pipelines that is left of a block.
Effects evolve(Transition& step, const std::vector<Pipeline>& group, const Occurrence& handled);

}  // namespace ravel::manifold::kernel
