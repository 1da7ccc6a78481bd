// The age of a timed atom stops at the point from which its timers decide alike. That makes timed loops finite.
//
// Keeps: strong bisimilarity.
//
// Applies: to each atom whose amounts cannot change while it is on offer. If another branch may change one, the age
// stops at the longest amount that can flow into it. If that is not known, it stops at --max-time, and a longer
// amount that finds it stopped is a limit of the search. It never stops if the amount reads the clock.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/duration_flow.hpp"

namespace ravel::toolbus {

inline constexpr Reduction capped_ages_reduction{"capped-ages", Reduction::Keeps::graph,
                                                 "stops the age of a timed atom once its timers have run out"};

// The bound on an amount that another branch may change.
std::int64_t longest_amount(const Program& program, const Durations& times);

Term with_capped_ages(const Program& program, Process process);

}  // namespace ravel::toolbus
