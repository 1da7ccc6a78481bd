// Follows the ids of processes and tools through a script, to tell whether their numbers may be used again.
#pragma once

#include "semantics/toolbus/analysis/facts.hpp"
#include "semantics/toolbus/analysis/flows.hpp"

namespace ravel::toolbus {

// Sets Variable::holds_ids, and in `facts` raises process_ids, tool_ids and notes_hold_ids.
// `first_fresh_pid` is the lowest id that `create` can give.
void follow_ids(Script& script, const Flows& flows, std::int64_t first_fresh_pid, Facts& facts);

}  // namespace ravel::toolbus
