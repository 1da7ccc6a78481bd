// The events of an instant, and the way back from them to its stimulus.
//
//   A, V(3)        an input or an output is present, or a sensor was read
//   input(V(3))    the environment gave a signal that the program can emit too
//   f(1) -> 2      the host answered; so it does for a constant, and for `procedure.variable(...)`
//   unset(x) -> 2  the program read this in a cell that nothing had set
#pragma once

#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/reactive.hpp"
#include "semantics/esterel/rules/record.hpp"

namespace ravel::esterel {

// The main module's signals follow `tick` in Program::signals.
inline SignalId interface_id(std::size_t index) { return static_cast<SignalId>(index + 1); }
std::vector<InterfaceSignal> interface_of(const Program& program);

void add_events(const Program& program, const Record& record, Label& label);
std::vector<PresentSignal> signals_in(const Program& program, TermSpan events);

// These throw InputError.
Term value_for(const Signal& signal, std::string_view text);
Stimulus stimulus_in(const Program& program, std::span<const std::string> events);

}  // namespace ravel::esterel
