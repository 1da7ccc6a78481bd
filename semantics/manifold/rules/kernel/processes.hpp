// The process level (A.3.2): which event a process deals with next, and when it ends.
#pragma once

#include "semantics/manifold/rules/kernel/handlers.hpp"

namespace ravel::manifold::kernel {

void list_process_moves(const Program& program, const Process& process, std::vector<Move>& moves);
void process_transition(const Program& program, Transition& step, Move move);

bool is_preemptive(const Program& program, const Process& self, const Occurrence& occurrence);
// Whether the label of the current block, which must not have ended, matches.
bool is_immune(const Program& program, const Process& self, const Occurrence& occurrence);
// [PR4a]
constexpr bool is_evolutive(const Occurrence& occurrence) { return ends_pipelines(occurrence.event.name); }

}  // namespace ravel::manifold::kernel
