// The application level (A.3.3, and rule 1): what one process's transition does to the streams and the other processes.
// rules/application.hpp carries raised events to every process.
#pragma once

#include "semantics/manifold/rules/kernel/actions.hpp"

namespace ravel::manifold::kernel {

// `cause` is the occurrence that the transition has taken from the memory, if any.
void diffuse(const Program& program, Transition& step, Effects effects, const Occurrence& cause = {});
// [AP2b to AP2k]
void pick_up(const Program& program, Process& process, const Occurrence& occurrence);

}  // namespace ravel::manifold::kernel
