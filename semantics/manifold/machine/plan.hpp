// How far a move reaches, which its process's own state decides.
#pragma once

#include <functional>
#include <vector>

#include "semantics/manifold/machine/decoding.hpp"
#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

struct Plan {
  std::vector<Pid> touches;   // a set: the existing processes that it reads or changes, the mover among them
  std::vector<Index> makes;   // a set of names of instances
  std::vector<Index> raises;  // a set of events
  bool raises_from_system = false;
  bool may_leave_garbage = false;

  bool is_local() const { return touches.size() == 1 && makes.empty() && raises.empty() && !may_leave_garbage; }
  // Adds one way in which the move may go. `mover` is the process before it.
  void add(const Decoded& mover, const Transition& step);
};

// These processes are all that the step needs.
class KnownSurroundings : public Surroundings {
 public:
  using Surroundings::Surroundings;

  Process process(Pid id) const override;
  void release(Process& copy) const noexcept override;
};

// Any other process is taken to be blank, to find out which ones the step needs.
class BlankSurroundings final : public KnownSurroundings {
 public:
  using KnownSurroundings::KnownSurroundings;

  Process process(Pid id) const override;
  Index fresh_ordinal(const Transition& step, Index family) const override;
};

// Shows `inspect` each state in which the move may leave the mover. The move must not be a variable's repetition,
// whose reach depends on others.
Plan plan_of(const Dialect& dialect, const Reducer& reducer, Term component, Move move,
             const std::function<void(const Process&)>& inspect = {});

}  // namespace ravel::manifold
