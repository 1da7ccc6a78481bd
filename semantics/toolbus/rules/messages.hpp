// Messages (6.4).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void offer_message(const Attempt& attempt, LocalTransitions& out);
void exchange_message(const Program& program, Party sender, Party receiver, Synchronisations& out);

}  // namespace ravel::toolbus
