// The set `potential`: ⊢ stat : S, β, T. The constructive analysis is the same, but for what it makes of known signals.
#pragma once

#include <boost/container/flat_set.hpp>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <vector>

#include "semantics/esterel/rules/memory.hpp"

namespace ravel::esterel {

// The paper's β and T as one set: to terminate, to pause, or to raise a trap. Of two that happen side by side the
// greater counts, so an outer trap has a greater number than an inner one.
using Endings =
    boost::container::flat_set<std::uint32_t, std::less<>, boost::container::small_vector<std::uint32_t, 4>>;

// What a statement may still do in this instant.
struct Potential {
  Endings endings;
  std::vector<const Statement*> emissions = {};  // S, as the statements that emit
  bool has_open_test = false;                    // it would be smaller if more signals were known
};

Potential potential(const Context& context, const Memory& memory, Stat stat);

// [potential] The paper's new_potentials: in each closure that is running, settles the signals that its body can no
// longer emit.
Stat new_potentials(const Context& context, const Memory& memory, Stat stat);

}  // namespace ravel::esterel
