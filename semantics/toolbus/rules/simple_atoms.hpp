// The atoms that concern one process alone: tau (5.5), assignment (6.5) and printf.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void tau_step(Attempt& attempt, LocalTransitions& out);
void assignment(Attempt& attempt, LocalTransitions& out);
void print_formatted(Attempt& attempt, LocalTransitions& out);

}  // namespace ravel::toolbus
