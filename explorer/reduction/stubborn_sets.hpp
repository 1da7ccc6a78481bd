// Partial-order reduction: which of a state's steps are enough.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <utility>
#include <vector>

#include "explorer/reduction/dependency_relation.hpp"
#include "explorer/successors/expander.hpp"

namespace ravel {

// A step, by its one or two components, wherever they stand.
using StepKey = std::uint64_t;
StepKey key_of(const Step& step, const Expander& state);
// Steps that have closed a cycle of reduced states. A loop that concerns nobody else rests at such a step while the
// others run, so that independent loops add up where they would multiply. Any choice among stubborn sets is sound.
using CycleClosingSteps = boost::unordered_flat_set<StepKey>;

// A set of components is stubborn if nothing that the others may ever do interferes with what its members can do now.
// Then the steps of its members can be taken first, and the rest deferred. They must be invisible, and none may end the
// run. The search adds the cycle proviso.
class StubbornSets {
 public:
  StubbornSets(const Model& model, const Observer& observer)
      : dependencies_(model, observer.watches_nothing()),
        observer_(observer),
        has_no_state_propositions_(observer.has_no_state_propositions()) {}

  // Finds the stubborn set with the fewest steps, unless that one is resting. False if none has fewer than all.
  // A state that has failed the proviso gets a set only in place of a resting one.
  bool choose(Expander& state, const CycleClosingSteps& cycle_closing, bool has_failed_the_proviso);
  bool contains(const Step& step) const { return chosen_.contains(step.mover); }
  // How many sets of slots it has united since this was last asked. Among hundreds of processes that is most of its
  // time.
  std::uint64_t take_unions() { return std::exchange(unions_, 0); }

 private:
  struct Member {
    std::uint32_t first_step = 0;  // steps come in the order of their movers
    std::uint32_t step_count = 0;
    bool tried = false;  // a set that holds this member holds all of an earlier set, so it is no better
  };

  bool choose_fewest(Expander& state, const CycleClosingSteps* avoided);
  bool choose_fewest_around(Expander& state, auto is_seed);
  bool concerns_nobody_else();
  void count_steps(const Expander& state);
  std::size_t close_over(Slot seed, std::size_t fewer_than, Expander& state);
  bool has_visible_step(const Member& member, Expander& state) const;

  DependencyRelation dependencies_;
  const Observer& observer_;
  bool has_no_state_propositions_;
  std::vector<Member> members_;
  SlotSet closing_;
  std::vector<Slot> order_;  // in which slots have joined `closing_`
  SlotSet chosen_;
  std::uint64_t unions_ = 0;
};

}  // namespace ravel
