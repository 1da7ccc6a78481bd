#include "explorer/reduction/stubborn_sets.hpp"

#include <algorithm>

namespace ravel {

StepKey key_of(const Step& step, const Expander& state) {
  return pack(state.components()[step.mover].id(), step.partner == no_slot ? 0 : state.components()[step.partner].id());
}

bool StubbornSets::choose(Expander& state, const CycleClosingSteps& cycle_closing, bool has_failed_the_proviso) {
  const std::span<const Step> steps = state.steps();
  // A last resort is taken because nothing else can move, which any step may change.
  if (steps.empty() || steps.front().mover == steps.back().mover || steps.front().priority != Priority::normal) {
    return false;
  }
  dependencies_.enter(state.components());
  if (!choose_fewest(state, nullptr)) return false;
  const Step& first = *std::ranges::find_if(steps, [this](const Step& step) { return contains(step); });
  const bool rests = cycle_closing.contains(key_of(first, state)) && concerns_nobody_else();
  return (rests && choose_fewest(state, &cycle_closing)) || !has_failed_the_proviso;
}

[[gnu::always_inline]] inline bool StubbornSets::has_visible_step(const Member& member, Expander& state) const {
  for (const Step& step : state.steps().subspan(member.first_step, member.step_count)) {
    const bool errs_or_ends_the_run = step.kind >= Transition::Kind::erring;
    if (errs_or_ends_the_run || (step.tag && observer_.is_visible(step.tag))) return true;
    if (!has_no_state_propositions_ && state.changes_projection(step)) return true;
  }
  return false;
}

// Returns the number of steps in the least stubborn set around `seed`, or `fewer_than` if it has not fewer.
inline std::size_t StubbornSets::close_over(Slot seed, std::size_t fewer_than, Expander& state) {
  std::size_t steps = members_[seed].step_count;
  if (steps >= fewer_than || has_visible_step(members_[seed], state)) return fewer_than;
  closing_.clear();
  closing_.insert(seed);
  Slot* const begin = order_.data();
  Slot* end = begin;
  *end++ = seed;
  const Slot* next = begin;
  for (; next != end && steps < fewer_than; ++next) {
    closing_.unite(dependencies_.of(*next), [&](Slot dependent) {
      *end++ = dependent;
      steps += members_[dependent].tried ? fewer_than : members_[dependent].step_count;
    });
  }
  unions_ += static_cast<std::uint64_t>(next - begin);
  const auto shows = [&](Slot slot) { return has_visible_step(members_[slot], state); };
  return steps >= fewer_than || std::any_of(begin + 1, end, shows) ? fewer_than : steps;
}

// Leaves the choice as it was if it finds nothing.
bool StubbornSets::choose_fewest_around(Expander& state, auto is_seed) {
  const std::span<const Step> steps = state.steps();
  count_steps(state);
  std::size_t fewest = steps.size();
  for (std::size_t index = 0; index < steps.size() && fewest > 1; index += members_[steps[index].mover].step_count) {
    if (!is_seed(steps[index])) continue;
    const Slot seed = steps[index].mover;
    const std::size_t count = close_over(seed, fewest, state);
    members_[seed].tried = true;
    if (count >= fewest) continue;
    fewest = count;
    chosen_ = closing_;
  }
  return fewest < steps.size();
}

// Above 32 enabled transitions, prefer a stubborn set that creates no process, so that children can finish.
bool StubbornSets::choose_fewest(Expander& state, const CycleClosingSteps* avoided) {
  constexpr std::size_t many_steps = 32;
  const auto is_allowed = [&](const Step& step) {
    return avoided == nullptr || !avoided->contains(key_of(step, state));
  };
  const auto adds = [&](const Step& step) { return state.adds_components(step); };
  const bool avoids_creation =
      state.has_unusual_steps() && state.steps().size() > many_steps && std::ranges::any_of(state.steps(), adds);
  if (avoids_creation && choose_fewest_around(state, [&](const Step& step) { return is_allowed(step) && !adds(step); }))
    return true;
  return choose_fewest_around(state, is_allowed);
}

bool StubbornSets::concerns_nobody_else() {
  for (Slot slot = 0; slot < members_.size(); ++slot) {
    if (!chosen_.contains(slot) && dependencies_.of(slot).intersects(chosen_)) return false;
  }
  return true;
}

void StubbornSets::count_steps(const Expander& state) {
  const std::size_t size = state.components().size();
  if (size != members_.size()) {
    members_.resize(size);
    order_.resize(size);
    closing_.resize(size);
  }
  std::ranges::fill(members_, Member{});
  for (auto index = static_cast<std::uint32_t>(state.steps().size()); index-- > 0;) {
    Member& mover = members_[state.steps()[index].mover];
    mover.first_step = index;
    ++mover.step_count;
  }
}

}  // namespace ravel
