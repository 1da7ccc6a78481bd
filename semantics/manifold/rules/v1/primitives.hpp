// The primitive actions (5.11), and the setting up of pipelines (5.12.5).
#pragma once

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold::v1 {

// Does the actions and constructions that have this task number. Their streams carry nothing yet.
void carry_out(const Program& program, Transition& step, Agenda& agenda, Index task);
// Does those that have none, in each order that could make a difference, and lets the units flow.
void complete(const Program& program, Transition& step, Agenda agenda);

}  // namespace ravel::manifold::v1
