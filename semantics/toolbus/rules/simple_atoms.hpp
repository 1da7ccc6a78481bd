// The atoms that concern one process alone: tau (5.5), assignment (6.5) and printf.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void tau_step(Attempt& attempt, Moves& out);
void assignment(Attempt& attempt, Moves& out);
void print_formatted(Attempt& attempt, Moves& out);

}  // namespace ravel::toolbus
