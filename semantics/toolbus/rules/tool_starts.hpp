// How a tool comes to the bus: by `execute` (7.4), or of its own accord (7.3).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// Whether a rec-connect has a pattern, and not the id of a tool that is there already.
inline bool awaits_new_tool(const Node& node) { return node.args[0].has_gaps; }

void execute_tool(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out);
void connect_tool(const Attempt& offered, Slot mover, TermSpan configuration, GlobalTransitions& out);

}  // namespace ravel::toolbus
