// Messages (6.4).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void offer_message(const Attempt& attempt, Moves& out);
void exchange_message(const Program& program, Party sender, Party receiver, Meetings& out);

}  // namespace ravel::toolbus
