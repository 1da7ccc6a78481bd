// The equivalences and the logic as textbooks define them, with no thought of speed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "checker/equivalence/equivalence.hpp"

namespace ravel::equivalence::by_definition {

// The largest bisimulation, as a matrix.
std::vector<std::vector<bool>> bisimilarity(const Lts& lts, bool branching);

bool has_trace(const Lts& lts, State state, std::span<const Action> trace, bool skips_silent_steps);

// The length of a shortest trace that only one of the states has, without silent steps.
std::optional<std::size_t> shortest_difference(const Lts& lts, State left, State right);

// By state.
std::vector<bool> truth(const ModalFormula& formula, const Lts& lts);

bool equivalent(const Lts& left, const Lts& right, Equivalence equivalence);

}  // namespace ravel::equivalence::by_definition
