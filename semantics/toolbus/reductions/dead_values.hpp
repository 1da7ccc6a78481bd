// Of a process that has ended, only its name and the values that properties read are kept.
//
// Keeps: strong bisimilarity, since no rule looks at such a process.
//
// Applies: always.
#pragma once

#include <functional>

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/rules/components.hpp"

namespace ravel::toolbus {

inline constexpr Reduction dead_values_reduction{"dead-values", Reduction::Keeps::graph,
                                                 "keeps of an ended process only what properties read"};

// Gives a list of (probe, value) for all that properties read of a process.
using ReadAll = std::function<Term(Process)>;

inline Term without_dead_values(Ended ended, const ReadAll& read_all) {
  return Ended::shape(ended.self().term, read_all({ended.remains()}));
}

}  // namespace ravel::toolbus
