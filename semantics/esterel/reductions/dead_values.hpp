// Keeps: strong bisimilarity, with every event and reading.
// A state leaves out a variable, or the last value of a signal, if it is not watched and each read of it is sure to
// find a value of the same instant: the variable has been set, or the signal has been emitted or tested present, on
// every way to the read. All other cells are kept.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/esterel/reductions/watched.hpp"
#include "semantics/esterel/rules/resumption.hpp"

namespace ravel::esterel {

inline constexpr Reduction dead_values_reduction{"dead-values", Reduction::Keeps::graph,
                                                 "leaves out of states the values that no later instant reads"};

// By cell: those that the rules carry from one instant to the next, and those of them that this reduction keeps.
std::vector<std::uint8_t> lasting_cells(const Program& program);
std::vector<std::uint8_t> live_cells(const Program& program, const Watched& watched);

Stat without_dead_values(const Program& program, const std::vector<std::uint8_t>& is_live, Stat stat);

}  // namespace ravel::esterel
