// Which atoms a process may come to, whatever its conditions say.
#pragma once

#include <functional>

#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

// Calls `passes` with each atom that the process, or one that it starts, may come to. It goes on behind an atom only
// if the answer is true. Returns false if it met code that the text does not show.
bool for_each_reachable_atom(const Program& program, Term control, const std::function<bool(const Node&)>& passes);

}  // namespace ravel::toolbus
