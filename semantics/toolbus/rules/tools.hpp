// The atoms by which a process talks to a tool (7.3 to 7.6), and by which the model of a tool talks back (7.2).
#pragma once

#include <string>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// In these steps the process is always the sender and the tool the receiver, whichever way the data goes.
void offer_to_tool(const Attempt& attempt, LocalTransitions& out);
void offer_as_tool(const Program& program, Tool tool, LocalTransitions& out);
void synchronise_with_tool(const Program& program, Party process, Tool tool, Synchronisations& out);

// The tool with this id, or one that is no term.
Tool tool_with_id(Term id, TermSpan configuration);
// Whether the control process is free to hear this model's request to monitor or to reconfigure.
bool is_heard(Process model, TermSpan configuration);

// Which rule of the protocol keeps the atom from happening, for a report; empty if none does.
std::string why_tools_refuse(const Attempt& attempt, TermSpan configuration);

}  // namespace ravel::toolbus
