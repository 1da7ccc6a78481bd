// Delays and timeouts (6.10). All times here are in milliseconds.
//
// A process keeps the age of each timed atom, which is how long that has been on offer. If the script looks at the
// absolute time, each process keeps that too.
#pragma once

#include <functional>
#include <string>

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/syntax/durations.hpp"

namespace ravel::toolbus {

// Process::timers is (now, site, age, site, age, ...), without the ages that are 0.
inline Term now_of(Process process) { return process.timers() ? process.timers()[0] : Term(); }
inline bool has_ages(Process process) { return process.timers().size() > 1; }
Term timers_of(TermSpan fields);
Term with_now(Process process, Term now);

std::int64_t age_of(const Attempt& attempt);
// Calls `visit` with each atom on offer whose age matters to its timers.
void for_each_ageing_atom(const Program& program, Process process, const std::function<void(const Attempt&)>& visit);
// The process with this absolute time, and with `new_age` for those atoms. All others lose their ages.
Term with_ages(const Program& program, Process process, Term now,
               const std::function<std::int64_t(const Attempt&)>& new_age);

// The timers that run on through the step, before its effect on conditions is known.
Term timers_after(const Attempt& attempt);

// [exp-delay] [exp-timeout] [exp-abs-delay] [exp-abs-timeout] The timer that keeps the atom from happening, or null.
const Timer* forbidding_timer(const Attempt& attempt);
inline bool timers_allow(const Attempt& attempt) { return forbidding_timer(attempt) == nullptr; }
// Why they do not, for a report.
std::string why_timers_forbid(const Attempt& attempt);

// The age from which the atom's timers decide alike, with the amounts that they have at present.
std::int64_t age_of_expiry(const Attempt& attempt);
// The same with any amounts that they may get while it stays on offer; `never` if those have no known bound.
std::int64_t final_age(const Attempt& attempt);

}  // namespace ravel::toolbus
