// What is worked out once about a program, before any instant.
#pragma once

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

// Numbers the statements and the exits, lists what each statement reads, and divides the state into components. With
// `impure_functions`, each place that calls a function without arguments asks the host a question of its own.
void lay_out(Program& program, bool impure_functions, Diagnostics& diagnostics);

}  // namespace ravel::esterel
