// What is worked out once about a program, before any instant.
#pragma once

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

// Numbers the statements and the exits, lists what each statement reads, and divides the state into components.
void lay_out(Program& program, Diagnostics& diagnostics);

// Sets Signal::holds_value wherever `?S` may be read in an instant without S, and Cell::outlives_instants wherever a
// variable may be read in an instant that has not set it. The other values stay out of the states, and an input whose
// value does not outlive the instant can be left undecided.
void find_held_values(Program& program);

// Fills Program::remembered and Program::always_asked. To be called again whenever a signal is watched.
void list_lasting_signals(Program& program);

}  // namespace ravel::esterel
