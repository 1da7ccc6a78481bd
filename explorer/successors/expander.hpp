// Finds the steps of a state, as `successors` does and in its order, but from remembered answers.
#pragma once

#include <functional>
#include <vector>

#include "explorer/store/state_tree.hpp"
#include "explorer/successors/receivers.hpp"
#include "explorer/successors/transition_cache.hpp"

namespace ravel {

// A transition of certain components. It is never of kind `global`.
struct Step : Transition {
  Step(const Transition& transition, Slot mover_slot, Slot partner_slot)
      : Transition(transition), mover(mover_slot), partner(partner_slot) {}

  Slot mover;
  Slot partner;
};

// Each thread has its own. What it returns holds until the next `expand`.
class Expander final : private Collector::Reader {
 public:
  Expander(const Model& model, TreeStore& trees, Observer& observer);

  void expand(Root root);
  void want_labels(bool wanted);
  // While a global request gives thousands of steps, calls `use` now and then, with those so far in `steps`.
  void show_parts(std::function<void()> use);
  // How many of `steps` were there at the last such call.
  std::size_t steps_shown() const { return steps_shown_; }

  // Without the halt marker.
  TermSpan components() const { return tree_.components().first(entries_.size()); }
  bool is_halted() const { return is_halted_; }
  std::span<const Step> steps() const { return steps_; }
  // Whether some step is not of kind `local`.
  bool has_unusual_steps() const { return has_unusual_steps_; }
  // How many transitions had to look at the whole configuration, whether or not a step came of it.
  std::size_t global_requests() const { return global_requests_; }

  FaultSite fault_site(const Step& step) const { return cache_.fault_site(step); }

  Term projection(Slot slot) const { return entries_[slot].projection; }
  // Changes whenever a state has other projections than the one expanded before it.
  std::uint64_t projection_version() const { return projection_version_; }
  // The projections after a step, without the empty ones.
  void projections_after(const Step& step, Terms& projections);
  bool changes_projection(const Step& step) {
    if (step.kind != Transition::Kind::local) return unusual_step_changes_projection(step);
    return cache_.projection(step.first) != projection(step.mover) ||
           (step.partner != no_slot && cache_.projection(step.second) != projection(step.partner));
  }

  bool adds_components(const Step& step) const {
    return step.kind == Transition::Kind::whole && whole_target(step).size() > entries_.size();
  }

  // Not for a limit, which leads nowhere.
  Root target(const Step& step) {
    if (step.kind != Transition::Kind::local) return unusual_target(step);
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
  void follow_local_transitions(Slot slot, TransitionCache::Range transitions, Priority priority);
  void follow_synchronisations(Slot sender, TransitionCache::Range offers);
  void follow(const Transition& transition, Slot mover, Slot partner);
  void follow_unusual(Transition transition, Slot mover, Slot partner);
  void add(const Transition& transition, Slot mover, Slot partner);
  void add_global_steps();
  void read_part() override;
  TermSpan whole_target(const Step& step) const;
  Root unusual_target(const Step& step);
  bool unusual_step_changes_projection(const Step& step);

  const Model& model_;
  StateTree tree_;
  TransitionCache cache_;
  GlobalTransitions global_{false};
  Step request_{{}, no_slot, no_slot};  // that is being answered
  std::size_t answers_added_ = 0;
  std::function<void()> use_part_;
  std::size_t steps_shown_ = 0;
  const Term halt_marker_;

  std::vector<TransitionCache::Entry> entries_;  // by slot
  bool entries_are_current_ = false;
  bool is_halted_ = false;
  std::uint64_t projection_version_ = 1;
  Receivers receivers_;
  std::vector<Step> steps_;
  bool has_unusual_steps_ = false;
  std::uint32_t global_requests_ = 0;
};

}  // namespace ravel
