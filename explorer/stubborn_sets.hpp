// Partial-order reduction: which of a state's steps are enough.
#pragma once

#include <vector>

#include "explorer/expander.hpp"
#include "explorer/rivals.hpp"

namespace ravel {

// A set of components is stubborn if nothing that the others may ever do interferes with what its members can do now.
// Then the steps of its members can be taken first, and the rest put off. They must be invisible, and none may end the
// run. The search adds the cycle proviso.
class StubbornSets {
 public:
  StubbornSets(const Model& model, const Observer& observer) : rivals_(model), observer_(observer) {}

  // Finds the stubborn set with the fewest steps. False if none has fewer than all.
  bool choose(Expander& state);
  bool contains(const Step& step) const {
    return (chosen_[step.mover / Rivals::word_bits] >> step.mover % Rivals::word_bits & 1U) != 0;
  }

 private:
  struct Member {
    std::uint32_t first_step = 0;  // steps come in the order of their movers
    std::uint32_t step_count = 0;
    bool tried = false;  // a set that holds this member holds all of an earlier set, so it is no better
  };

  void count_steps(const Expander& state);
  std::size_t close_over(Slot seed, std::size_t fewer_than, Expander& state);
  bool has_visible_step(const Member& member, Expander& state) const;

  Rivals rivals_;
  const Observer& observer_;
  std::vector<Member> members_;
  std::vector<Slot> order_;  // the set being closed
  Rivals::SlotSet closing_;  // the same, as bits
  Rivals::SlotSet chosen_;
};

}  // namespace ravel
