// A tick is the greatest common divisor of the script's durations, so `sec(600)` costs no more than `sec(1)`.
//
// Keeps: the order of all steps but ticks. Delays and timeouts include their bounds, so rounding the times of any run
// to that divisor gives a run again (Henzinger, Manna and Pnueli's digitization).
//
// Applies: unless someone can tell that a timed atom is *not* possible, which rounding does not keep, or can count
// ticks. The first can be a biased choice, fairness or `partial-deadlock`. Under --urgent it is no matter, since steps
// then happen only at multiples of the divisor.
#pragma once

#include "semantics/core/model/observation.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/duration_flow.hpp"

namespace ravel::toolbus {

inline constexpr Reduction coarse_tick_reduction{"coarse-tick", Reduction::Keeps::graph,
                                                 "lets time pass by the greatest common divisor of the durations"};

// In milliseconds, for a script with time.
std::int64_t coarse_tick(const Program& program, const DurationFlow& durations, const Observed& observed);

// Whether a pattern can match the event `tick`.
bool observes_ticks(const Observed& observed);

}  // namespace ravel::toolbus
