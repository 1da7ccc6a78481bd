// Dynamic process creation (6.7), and the first processes of a bus (5.5).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/rules/population.hpp"

namespace ravel::toolbus {

Configuration create_bus(const Program& program);

// The definition that a `create` names; null while its variable names none.
const Definition* definition_to_create(const Attempt& attempt);
void create_process(Attempt& attempt, Slot creator, TermSpan configuration, GlobalTransitions& out);

// [add-procs] Starts the processes of a later script. They inherit from `parent`, which may be no process.
void add_processes(const Program& program, const Script& script, Term parent, Population& population);

}  // namespace ravel::toolbus
