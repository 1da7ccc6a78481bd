// `P <+ Q` and `Q +> P`: Q moves only where P cannot. Whether P can may depend on what other components offer.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// The three questions of a Model, for a script that has such choices.
void biased_moves(const Program& program, Term component, LocalTransitions& out);
void biased_meeting(const Program& program, Party sender, Party receiver, Synchronisations& out);
void biased_wide_move(const Program& program, const GlobalRequest& move, TermSpan configuration,
                      GlobalTransitions& out);

}  // namespace ravel::toolbus
