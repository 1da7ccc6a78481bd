// Shutting down and reconfiguring the bus (7.8).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void shut_down(const Attempt& attempt, TermSpan configuration, GlobalTransitions& out);
void reconfigure(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out);
void restart(const Program& program, Slot mover, TermSpan configuration, GlobalTransitions& out);

}  // namespace ravel::toolbus
