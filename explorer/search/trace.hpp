// A run of a model, as the rules themselves gave it.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/model/successors.hpp"

namespace ravel {

struct Trace {
  Configuration initial;
  std::vector<Successor> steps;  // only the last may halt
  // The step at which a cycle starts: the last step leads back to the state before that one.
  // Without it, a trace that breaks a temporal property either ends the run or breaks it however the run goes on.
  std::optional<std::size_t> loop;

  // The configuration after `count` steps. Pass it to a Model through without_halt_marker.
  const Configuration& after(std::size_t count) const { return count == 0 ? initial : steps[count - 1].next; }
  const Configuration& last() const { return after(steps.size()); }
};

}  // namespace ravel
