// How a tool comes to the bus: by `execute` (7.4), or of its own accord (7.3).
#pragma once

#include <optional>
#include <span>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// Whether a rec-connect has a pattern, and not the id of a tool that is there already.
inline bool awaits_new_tool(const Node& node) { return node.args[0].has_gaps; }

void execute_tool(Attempt& attempt, Slot mover, TermSpan configuration, Steps& out);
void connect_tool(const Attempt& offered, Slot mover, TermSpan configuration, Steps& out);

// The formals of a model are those of its tool, or none. Before them it may have the tool's id, or as in 7.2.1 its
// name and its id. This gives the number of such leading formals; nothing if the formals are none of these.
std::optional<std::size_t> leading_formals(std::span<const Variable> model, const ToolDefinition& tool);

}  // namespace ravel::toolbus
