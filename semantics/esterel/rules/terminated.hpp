// The set `terminated`: ⊢ stat → β, traps.
#pragma once

#include <boost/container/flat_set.hpp>
#include <optional>

#include "semantics/esterel/rules/resumption.hpp"

namespace ravel::esterel {

struct Termination {
  bool has_terminated;                                   // β
  boost::container::flat_set<std::uint32_t> traps = {};  // that are raised, by the numbers of their statements
};

// Defined only for a statement in which every thread has terminated, paused or raised a trap.
std::optional<Termination> terminated(const Program& program, Stat stat);

// ⊢ stat → true, ∅
bool has_terminated(const Program& program, Stat stat);
// Whether nothing of it will be left in the next instant, since it has terminated or raised a trap.
bool is_over(const Program& program, Stat stat);

}  // namespace ravel::esterel
