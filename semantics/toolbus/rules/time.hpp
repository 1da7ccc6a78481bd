// Discrete time (6.9), delays and timeouts (6.10). All times here are in milliseconds.
//
// There is no global clock. A process keeps how long each of its timed atoms has been on offer, and it keeps the
// absolute time for as long as it can tell it. Both stop counting once no further change could matter.
#pragma once

#include <string>

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/values/durations.hpp"

namespace ravel::toolbus {

// Process::timers is (now, site, age, site, age, ...).
inline Term now_of(Process process) { return process.timers() ? process.timers()[0] : Term(); }

Term timers_at_start(const Program& program, Term control, Term now);
Term timers_after(const Attempt& attempt);

// [exp-delay] [exp-timeout] [exp-abs-delay] [exp-abs-timeout]
bool timers_allow(const Attempt& attempt);
// Why they do not, for a report.
std::string why_timers_forbid(const Attempt& attempt);

inline const Term tick_request = Term::constant("tick");
inline const Term clock_name = Term::constant("clock");
inline Label label_of_tick() { return label_of(RuleName::time_trans, clock_name, tick_request); }
// Whether a tick would move the clock that some process may read later, and make no atom possible.
bool only_counts_time(const Program& program, TermSpan configuration);
void pass_time(const Program& program, TermSpan configuration, GlobalTransitions& out);

}  // namespace ravel::toolbus
