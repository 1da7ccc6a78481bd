// What sequences of actions a state allows, by the subset construction.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

// One side can do all of `actions`, and the other all but the last. Only the last may be a mark.
struct TraceDifference {
  std::vector<Action> actions;
  bool left_can = true;
};

struct TraceOptions {
  bool skips_silent_steps = true;
  // The construction may be exponential. It throws ResourceExhausted when its sets take more than this.
  std::uint64_t max_bytes = std::uint64_t{1} << 30U;
};

// A shortest one, or nothing if the states have the same traces.
std::optional<TraceDifference> find_trace_difference(const Lts& lts, State left, State right,
                                                     const TraceOptions& options);

// With the same traces, and at most one edge for each action in each state.
Lts determinise(const Lts& lts, const TraceOptions& options);

}  // namespace ravel::equivalence
