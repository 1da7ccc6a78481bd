// The actions of a group are done one by one, in any order, and other processes may move in between (5.12.4).
//
// What makes one action is a task:
// - a primitive action or an implicit activation, with the implicit activations among its parameters (5.9);
// - the construction of a pipeline (5.12.5), with the expressions and assignments in it, which are pipelines written
//   in another way (9.2, 9.3).
// Constants and getunits only make units flow, so they begin when the last task is done.
#pragma once

#include <vector>

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold::v1 {

// The mover comes to a group. Under --atomic-groups, or if there is no task, this step does all of it.
void begin_group(const Program& program, Transition& step, Agenda agenda);

// Those that may come next. An anonymous instance can be connected only after its activation, which names it (5.9).
std::vector<Index> possible_tasks(const Agenda& agenda);
// The set of the implicit activations that some construction is still waiting for.
std::vector<Index> awaited_tasks(const Agenda& agenda);

void perform_task(const Program& program, Transition& step, Index task);
// If no task is left, units begin to flow, and the mover can be preempted again.
void complete_if_done(const Program& program, Transition& step);

}  // namespace ravel::manifold::v1
