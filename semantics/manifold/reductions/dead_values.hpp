// Clears what a process remembers and no rule will read.
//
// Keeps: the graph, up to bisimilarity.
// Applies: in version 1.0 to a parent that the manifold and the manners never name, to the cause of a block that does
// not ask for it, and to the mark of a port that has lost its streams if no label can match `disconnected_i`. In the
// kernel, to a pending event from `system` that no label can match.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold {

inline constexpr Reduction dead_values{"dead-values", Reduction::Keeps::graph,
                                       "clears parents, causes and pending events that nothing will read"};

void clear_dead_values(const v1::Program& program, Process& process);
void clear_dead_values(const kernel::Program& program, Process& process);

}  // namespace ravel::manifold
