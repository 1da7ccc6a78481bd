// Bisimilarity by partition refinement.
#pragma once

#include <cstdint>
#include <vector>

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

enum class Bisimulation : std::uint8_t { strong, branching };

// The classes of bisimilar states, and the history of how they were split.
struct Refinement {
  static constexpr std::uint32_t never = UINT32_MAX;
  struct Origin {
    State parent;  // always a lower class
    std::uint32_t round;
  };

  // The round that put these states in different classes, or `never`.
  std::uint32_t separated_in(State left, State right) const;

  Partition partition;
  std::vector<Origin> origins;  // by class
};

// For branching bisimilarity every silent step must lead to a lower state: see silent_components.
// For strong bisimilarity the numbers of the classes do not depend on how the states are numbered. Digests rest on
// them.
Refinement refine(const Lts& lts, Bisimulation kind);

}  // namespace ravel::equivalence
