// Sleep sets (Godefroid, 1996) spare the search most of the lookups that would only find a state again.
#pragma once

#include <cstdint>

#include "explorer/successors/expander.hpp"

namespace ravel {

// A state's sleep set is given by the step by which it was first found.
//
// Say that b led from s to t, and that t has a step a of other components. Then s has a too, and b can follow it, to
// the same state. Of the two ways round, the one that ends with the later mover is enough: the other is counted and
// observed, but its target is not looked up. That way may be passed over in its turn, but only for a still later
// mover, so every state is found, and in its own level. This needs every state to take all its steps.
class SleepSet {
 public:
  // Covers no step.
  SleepSet() = default;

  explicit SleepSet(const Step& step) {
    const Slot partner = step.partner == no_slot ? step.mover : step.partner;
    if (!is_plain(step) || (step.mover | partner) > UINT16_MAX) return;
    mover_ = static_cast<std::uint16_t>(step.mover);
    partner_ = static_cast<std::uint16_t>(partner);
  }

  // Whether the step's target is sure to be found the other way round.
  bool covers(const Step& step) const {
    return step.mover < mover_ && step.mover != partner_ && step.partner != mover_ && step.partner != partner_ &&
           is_plain(step);
  }

 private:
  // It depends on nothing but its one or two components.
  static bool is_plain(const Step& step) {
    return step.kind == Transition::Kind::local && step.priority == Priority::normal;
  }

  std::uint16_t mover_ = 0;
  std::uint16_t partner_ = 0;
};

}  // namespace ravel
