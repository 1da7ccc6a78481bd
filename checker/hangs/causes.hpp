// Tells the causes of a hang from the crowd that waits behind them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "semantics/core/model/waiting.hpp"

namespace ravel {

// Its members are indices into the stuck processes.
struct Cause {
  // A cycle of waits in its order, or one process that waits for nobody who hangs.
  std::vector<std::uint32_t> knot;
  bool is_a_cycle = false;
  // Those who wait for the knot, directly or not, the nearest first.
  struct Follower {
    std::uint32_t process;
    std::uint32_t waits_for;
  };
  std::vector<Follower> followers = {};
};

// `stuck` all hang, and have their `waits_for`. The causes come in the order of their places.
std::vector<Cause> find_causes(std::span<const Stuck> stuck);

// Those of `stuck` that are wanted, with the waits among them.
std::vector<Stuck> restricted(std::span<const Stuck> stuck, const std::vector<bool>& is_wanted);

}  // namespace ravel
