// The cycle proviso, which keeps a cycle of invisible steps from deferring the others for ever.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "explorer/reduction/stubborn_sets.hpp"
#include "explorer/reduction/union_find.hpp"
#include "explorer/store/state_store.hpp"

namespace ravel {

// A state is reduced if some of its steps were deferred, and fully expanded if none was.
enum class Proviso : std::uint8_t {
  each_state_reaches_a_fully_expanded_one,  // enough for whatever is reachable
  each_cycle_has_a_fully_expanded_state,    // needed for temporal properties
};

// A step that a reduced state took.
struct ReducedStep {
  StateId source;
  Root target;
  StepKey key;
};

// Decides a level at a time, and so that the order of the states within the level does not matter.
class ProvisoKeeper {
 public:
  struct Failures {
    std::vector<StateId> states;  // to be expanded again
    std::vector<StepKey> steps;   // that they took
  };

  ProvisoKeeper(Proviso proviso, const StateStore& states, WorkerPool& pool)
      : proviso_(proviso), states_(states), pool_(pool) {}

  // The steps of one state are adjacent.
  Failures judge_level(std::span<const ReducedStep> steps);

 private:
  struct Reduced {
    Root root;
    std::span<const ReducedStep> steps;
    UnionFind::Link* link = nullptr;
    Root exit = 0;
  };

  void for_each(std::vector<Reduced>& level, auto prefetch, auto work);
  std::vector<Reduced> enter(std::span<const ReducedStep> steps);
  void link_those_with_an_exit(std::vector<Reduced>& level);
  std::vector<Reduced> those_on_cycles(std::vector<Reduced>& level);
  Root end_of_chain(Root root);

  Proviso proviso_;
  const StateStore& states_;
  WorkerPool& pool_;
  // For each reduced state, one that it leads to; itself while it is being judged. The links form no cycle, so each
  // chain ends at a state that is fully expanded, or that is still to be expanded and will then be judged in its turn.
  UnionFind links_;
};

}  // namespace ravel
