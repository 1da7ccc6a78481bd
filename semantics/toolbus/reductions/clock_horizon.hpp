// A process keeps the absolute time only up to its horizon: the last moment that it, or a process that it may yet
// create, can tell from later ones. One that will never look at the clock again drops it.
//
// Keeps: the graph, but for ticks that no process can notice.
//
// Applies: unless a pattern can match `tick`. Reading `current-time`, or an absolute amount that does not go back to
// literals, puts the horizon at infinity.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/duration_flow.hpp"

namespace ravel::toolbus {

inline constexpr Reduction clock_horizon_reduction{"clock-horizon", Reduction::Keeps::graph,
                                                   "keeps the absolute time only while a process can still tell it"};

// The horizon of each node that looks at the clock. It is a moment that a tick reaches, or `never`.
using Horizons = std::unordered_map<const Node*, std::int64_t>;
Horizons horizons_of(const Program& program, const DurationFlow& durations, std::int64_t tick);

Term within_horizon(Process process, std::int64_t horizon);

}  // namespace ravel::toolbus
