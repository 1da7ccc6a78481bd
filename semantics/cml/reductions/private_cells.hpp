// A thread uses a ref or an array that only it knows without taking a step.
//
// Keeps: branching bisimilarity. No other thread can tell when such a use happens, and it shows no event.
// Applies: to a cell that has never been part of a message, a spawned function, a shared cell or a top-level variable.
// The last use remains a step if the thread goes on to its end or to the binding of a top-level ref, and a property
// reads that. So it does before the thread waits or ends, if `partial-deadlock` is checked or fairness is weak: both
// can tell that the thread is on its way.
#pragma once

#include "semantics/cml/machine/machine.hpp"
#include "semantics/cml/reductions/observed_names.hpp"
#include "semantics/core/model/reductions.hpp"

namespace ravel::cml {

inline constexpr Reduction private_cells{"private-cells", Reduction::Keeps::graph,
                                         "a thread uses the refs and arrays that only it knows without a step"};

// How many of these accesses came before the first thing that is observed; 0 if none did, or if nothing is.
std::size_t accesses_before_observed(const Thread& stopped, const OwnAccesses& accesses, const ObservedNames& observed);

// `run` is Machine::start or Machine::resume, short of its first and last argument.
template <class Run>
ActiveThread with_private_cells(ActiveThread self, const ObservedNames& observed, Run run) {
  OwnAccesses all{OwnAccesses::any_number};
  if (!observed.has_state_atoms() && !observed.has_last_steps() && !observed.has_weak_fairness())
    return run(std::move(self), all);
  ActiveThread stopped = run(self, all);
  const std::size_t count = accesses_before_observed(stopped.thread, all, observed);
  if (count == 0) return stopped;
  OwnAccesses all_but_last{count - 1};
  return run(std::move(self), all_but_last);
}

}  // namespace ravel::cml
