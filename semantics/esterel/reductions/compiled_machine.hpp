// Keeps: strong bisimilarity, with every event and reading.
// The machine of machine/ takes the place of the rules. It applies to every program.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/esterel/machine/memory.hpp"
#include "semantics/esterel/reductions/watched.hpp"

namespace ravel::esterel {

inline constexpr Reduction machine_reduction{"machine", Reduction::Keeps::graph,
                                             "works out instants in place, instead of rewriting statements"};

// `is_kept` says by cell what states keep.
machine::Plan plan_machine(const Program& program, const Watched& watched, std::vector<std::uint8_t> is_kept,
                           bool merges_waits);

}  // namespace ravel::esterel
