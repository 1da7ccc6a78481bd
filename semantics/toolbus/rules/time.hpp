// The passing of time (5.6.2, 6.9).
//
// The paper's time may always pass. Here it passes only while some process can notice it, since a run of ticks that
// can change nothing would hide every deadlock and starve every process.
#pragma once

#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {

inline const Term tick_request = Term::constant("tick");
inline const Term clock_name = Term::constant("clock");
Label label_of_tick(const Program& program);

namespace interest {
inline const Term none = Term::integer(0);
inline const Term for_a_while = Term::integer(1);
inline const Term for_ever = Term::integer(2);
}  // namespace interest

// How long the process can still notice that time passes, if it takes no step.
Term interest_in_time(const Program& program, Process process);
// Whether time alone may make one of its atoms possible.
bool waits_for_time(const Program& program, Process process);

Term one_tick_later(const Program& program, Process process);
Configuration pass_time(const Program& program, TermSpan configuration);

}  // namespace ravel::toolbus
