// `P <+ Q` and `Q +> P`: Q moves only where P cannot. Whether P can may depend on what other components offer.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// The three questions of a Model, for a script that has such choices.
void biased_local_transitions(const Program& program, Term component, LocalTransitions& out);
void biased_synchronisations(const Program& program, Party sender, Party receiver, Synchronisations& out);
void biased_global_transitions(const Program& program, const GlobalRequest& move, TermSpan configuration,
                               GlobalTransitions& out);

// The tags of the offers of `other` that this alternative can synchronise with, as a list.
Term partners_in(const Program& program, Party party, Term other);

}  // namespace ravel::toolbus
