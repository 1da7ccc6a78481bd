// `P <+ Q` and `Q +> P`: Q moves only where P cannot. Whether P can may depend on what other components offer.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// The three questions of a Model, for a script that has such choices.
void biased_moves(const Program& program, Term component, Moves& out);
void biased_meeting(const Program& program, Party sender, Party receiver, Meetings& out);
void biased_wide_move(const Program& program, const WideMove& move, TermSpan configuration, Steps& out);

}  // namespace ravel::toolbus
