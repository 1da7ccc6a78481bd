// Keeps: the states, and each step up to the inputs that nothing looks at.
// An instant branches on an input, a value or a constant only when the program asks for it. One that is never asked for
// is shown as absent, or with the first value of its domain. What is watched, and what the next state remembers, is
// still decided in every instant.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/esterel/reductions/watched.hpp"
#include "semantics/esterel/rules/record.hpp"

namespace ravel::esterel {

inline constexpr Reduction lazy_inputs_reduction{"lazy-inputs", Reduction::Keeps::graph,
                                                 "branches only on the inputs that are read or observed"};

// Without this reduction: every input, sensor and value, and each constant that the program uses or that is watched.
Agenda full_agenda(const Program& program, const Watched& watched);
// With it. `is_kept` says by cell what states keep.
Agenda lazy_agenda(const Program& program, const Watched& watched, const std::vector<std::uint8_t>& is_kept);

}  // namespace ravel::esterel
