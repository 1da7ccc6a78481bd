// Keeps: strong bisimilarity, with every event and reading.
// `every S do p end` is `await S; loop p each S`. To wait for the first S is the same as to wait for a later one after
// p has terminated, so both are one state, and n such statements side by side have 1 state instead of 2^n. It applies
// where the delay has no count.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/esterel/rules/resumption.hpp"

namespace ravel::esterel {

inline constexpr Reduction merged_waits_reduction{"merged-waits", Reduction::Keeps::graph,
                                                  "gives the first wait of an 'every' the state of the later ones"};

bool has_waits_to_merge(const Program& program);

// For the machine, by statement: the place that stands for it in a state.
std::vector<std::uint32_t> merged_places(const Program& program);
// For the rules, of what `expand` gave.
Stat with_merged_waits(const Program& program, std::span<const Stat> coerced, Stat stat);

}  // namespace ravel::esterel
