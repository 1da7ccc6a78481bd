// A conduit is a process that only relays units in order, such as `pass`. This makes its footprint finer, and works
// through partial-order reduction.
//
// Keeps: verdicts and outcomes. A unit that arrives at a conduit queues behind the others, so the arrival commutes with
// every step of the conduit. And while the conduit has a step, nothing that arrives can leave it before that step is
// taken, so it shields the processes downstream from those upstream.
// Applies: to a relay that refers to no other process, has no pending event, and has at most one way out.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/futures.hpp"

namespace ravel::manifold {

inline constexpr Reduction conduits{"conduits", Reduction::Keeps::verdicts,
                                    "moves units through a chain of relays in one order"};

// With two ways out, a new unit could leave by one while an older unit waits at the other.
inline bool is_conduit(const Process& process, const FutureFootprint& future) {
  const auto is_inner = [&](const Stream& stream) { return is_member(stream.owners, process.id); };
  const auto leads_back = [&](const Stream& stream) { return !is_inner(stream) && stream.to.process == process.id; };
  const auto is_start = [](const Occurrence& pending) { return pending == own(events::start); };
  return future.only_relays && process.is_running() && std::ranges::all_of(process.memory, is_start) &&
         std::ranges::count_if(process.streams, std::not_fn(is_inner)) <= 1 &&
         std::ranges::none_of(process.streams, leads_back);
}

}  // namespace ravel::manifold
