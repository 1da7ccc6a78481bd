// The machine evaluates in place of the slides' rules of substitution.
//
// Keeps: strong bisimilarity. Under --small-steps it keeps branching bisimilarity, since the machine takes no step for
// `if`, for `;`, or for a function that a rule has built.
// Applies: to every Mini-CML program. SML has no other evaluator, so there it cannot be switched off.
#pragma once

#include "semantics/core/model/reductions.hpp"

namespace ravel::cml {

inline constexpr Reduction compilation{"machine", Reduction::Keeps::graph,
                                       "Mini-CML runs as compiled code, and not by substitution"};

}  // namespace ravel::cml
