// Discrete time (6.9), delays and timeouts (6.10). All times here are in milliseconds.
//
// There is no global clock. A process keeps how long each of its timed atoms has been on offer, and it keeps the
// absolute time for as long as it can tell it. Both stop counting once no further change could matter.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

inline constexpr std::int64_t one_second = 1000;
inline constexpr std::int64_t start_time = one_second;
inline constexpr std::int64_t no_horizon = INT64_MAX;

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
inline Label label_of_tick() { return label_of(Rules::time_trans, clock_name, tick_request); }
// Whether a tick would move the clock that some process may read later, and make no atom possible.
bool only_counts_time(const Program& program, TermSpan configuration);
void pass_time(const Program& program, TermSpan configuration, Steps& out);

// Of a number of seconds; nothing if it is no number, or too large.
std::optional<std::int64_t> in_milliseconds(Term seconds);
// "10 s", "250 ms"
std::string duration_text(std::int64_t milliseconds);

}  // namespace ravel::toolbus
