// A block stops listening to an anonymous atomic process that has nothing to tell it. The process can then be
// collected as soon as its pipelines end.
//
// Keeps: the graph, less the steps in which a manifold notes the death of such a process and changes nothing else.
// Applies: in version 1.0, if the process has no event parameter, no label with any source could match its events or
// its death, no `deref` could give it a name, and no pattern could match that `notice`. Not for `partial-deadlock`,
// which asks who moves last.
#pragma once

#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/process.hpp"

namespace ravel::manifold {

inline constexpr Reduction quiet_instances{"quiet-instances", Reduction::Keeps::graph,
                                           "stops listening to anonymous processes that no label can hear"};

class QuietInstances {
 public:
  QuietInstances(const v1::Program& program, const Observers& observers);

  void stop_listening(Process& manifold) const;

 private:
  std::vector<bool> is_quiet_;  // by family
};

}  // namespace ravel::manifold
