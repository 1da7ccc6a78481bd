// Finds the steps of a state, as `successors` does and in its order, but from remembered answers.
#pragma once

#include <vector>

#include "explorer/move_cache.hpp"
#include "explorer/receivers.hpp"
#include "explorer/state_tree.hpp"

namespace ravel {

// A move of certain components. It is never of kind `wide`.
struct Step : Move {
  Step(const Move& move, Slot mover_slot, Slot partner_slot) : Move(move), mover(mover_slot), partner(partner_slot) {}

  Slot mover;
  Slot partner;
};

// Each thread has its own. What it returns holds until the next `expand`.
class Expander {
 public:
  Expander(const Model& model, TreeStore& trees, Observer& observer);

  void expand(Root root);
  void want_labels(bool wanted);

  // Without the halt marker.
  TermSpan components() const { return tree_.components().first(entries_.size()); }
  bool is_halted() const { return is_halted_; }
  std::span<const Step> steps() const { return steps_; }
  // Whether some step is not of kind `local`.
  bool has_unusual_steps() const { return has_unusual_steps_; }
  // How many moves had to look at the whole configuration, whether or not a step came of it.
  std::size_t wide_moves() const { return wide_moves_; }

  Term sight(Slot slot) const { return entries_[slot].sight; }
  // Changes whenever a state has other sights than the one expanded before it.
  std::uint64_t sight_version() const { return sight_version_; }
  // The sights after a step, without the empty ones.
  void sights_after(const Step& step, Terms& sights);
  bool changes_a_sight(const Step& step) {
    if (step.kind != Move::Kind::local) return unusual_step_changes_a_sight(step);
    return cache_.sight(step.first) != sight(step.mover) ||
           (step.partner != no_slot && cache_.sight(step.second) != sight(step.partner));
  }

  bool adds_components(const Step& step) const {
    return step.kind == Move::Kind::whole && whole_target(step).size() > entries_.size();
  }

  // Not for a limit, which leads nowhere.
  Root target(const Step& step) {
    if (step.kind != Move::Kind::local) return unusual_target(step);
    if (step.partner == no_slot) return tree_.with(step.mover, step.first);
    return tree_.with(step.mover, step.first, step.partner, step.second);
  }
  Root root_of(TermSpan configuration) { return tree_.root_of(configuration); }

 private:
  void look_up_components();
  void look_up_changes();
  void look_up_changes_to_length(std::size_t size);
  void look_up_all(std::size_t size);
  void look_up(Slot slot);
  void withdraw_offers(Slot slot);
  void follow_own_moves(Slot slot, MoveCache::Range moves, Priority priority);
  void follow_meetings(Slot sender, MoveCache::Range offers);
  void follow(const Move& move, Slot mover, Slot partner);
  void follow_unusual(Move move, Slot mover, Slot partner);
  void add(const Move& move, Slot mover, Slot partner);
  TermSpan whole_target(const Step& step) const;
  Root unusual_target(const Step& step);
  bool unusual_step_changes_a_sight(const Step& step);

  const Model& model_;
  StateTree tree_;
  MoveCache cache_;
  GlobalTransitions widened_{false};
  const Term halt_marker_;

  std::vector<MoveCache::Entry> entries_;  // by slot
  bool entries_are_current_ = false;
  bool is_halted_ = false;
  std::uint64_t sight_version_ = 1;
  Receivers receivers_;
  std::vector<Step> steps_;
  bool has_unusual_steps_ = false;
  std::uint32_t wide_moves_ = 0;
};

}  // namespace ravel
