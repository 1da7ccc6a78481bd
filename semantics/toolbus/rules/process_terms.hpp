// A running process as data, for its monitor, and the way back for a controller (5.1, 7.7).
//
// In these terms the variable X is var("X"), and X? is result("X"). Where two variables have one name, the later
// one is "X-2".
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// [e2t] `[entry(var("X"), 3), ...]` for the variables that have values.
Term env2term(const Program& program, Process process);
// [p2t] What is left of the process.
Term proc2term(const Program& program, Process process);
// [t2p] [t2e] The process with this expression left to do, and these values. Fails if they are malformed.
Term continued(const Program& program, Process process, Term expression, Term environment);

}  // namespace ravel::toolbus
