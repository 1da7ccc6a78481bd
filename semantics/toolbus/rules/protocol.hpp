// The tool control process (7.2.2): which atom may pass between the bus and a tool, and when.
//
// It holds at most one atom on its way to or from the model of a tool. The default tool takes and gives at once.
#pragma once

#include <string>

#include "semantics/toolbus/rules/components.hpp"
#include "semantics/toolbus/syntax/atoms.hpp"

namespace ravel::toolbus {

// Figure 7.2: the atom that sends what this one receives.
Atom sender_of(Atom receiving);

// Why the protocol forbids sending this now; empty if it does not. `payload` is the arguments without the tool's id.
std::string refusal_of(Tool tool, Atom sending, TermSpan payload);
// The tool after an atom that the protocol allows.
Tool after_sending(Tool tool, Atom sending, TermSpan payload);

// The payload that is held for this atom, as a list; no term if there is none.
Term held_for(Tool tool, Atom receiving);
Tool after_receiving(Tool tool);

// The tool, ended whatever it was doing. Its model, if it has one, is told `farewell`.
Tool terminated(Tool tool, TermSpan farewell);

}  // namespace ravel::toolbus
