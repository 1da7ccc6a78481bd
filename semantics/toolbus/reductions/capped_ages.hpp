// The age of a timed atom stops at the point from which its timers decide alike. That makes timed loops finite.
//
// Keeps: strong bisimilarity.
//
// Applies: to each atom whose amounts cannot change while it is on offer. If another branch may change one, the age
// stops at the longest amount that can flow into it, and if that is not known it does not stop. Nor does it if the
// amount reads the clock.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

inline constexpr Reduction capped_ages_reduction{"capped-ages", Reduction::Keeps::graph,
                                                 "stops the age of a timed atom once its timers have run out"};

Term with_capped_ages(const Program& program, Process process);

}  // namespace ravel::toolbus
