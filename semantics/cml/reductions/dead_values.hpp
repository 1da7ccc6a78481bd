// A thread that stops keeps only the variables that it may still use, as a term would after substitution. So values
// that are no longer needed do not tell states apart, and a thread does not hold on to channels that it is done with.
//
// Keeps: strong bisimilarity. No property can read a local variable.
// Applies: wherever the machine runs. A register is kept if any path from the stop reads it, by way of a handler too.
#pragma once

#include "semantics/cml/machine/frames.hpp"
#include "semantics/core/model/reductions.hpp"

namespace ravel::cml {

inline constexpr Reduction dead_values{"dead-values", Reduction::Keeps::graph,
                                       "a thread keeps only the variables that it may still use"};

// For each instruction at which a thread can stop, the registers that are needed afterwards.
RegistersByAddress live_registers(const Program& program);

}  // namespace ravel::cml
