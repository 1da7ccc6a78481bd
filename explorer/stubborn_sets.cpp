#include "explorer/stubborn_sets.hpp"

#include <algorithm>
#include <bit>

namespace ravel {

StepKey key_of(const Step& step, const Expander& state) {
  return pack(state.components()[step.mover].id(), step.partner == no_slot ? 0 : state.components()[step.partner].id());
}

bool StubbornSets::choose(Expander& state, const ParkedSteps& parked, bool has_failed_the_proviso) {
  const std::span<const Step> steps = state.steps();
  // A last resort is taken because nothing else can move, which any step may change.
  if (steps.empty() || steps.front().mover == steps.back().mover || steps.front().priority != Priority::normal) {
    return false;
  }
  rivals_.enter(state.components());
  if (!choose_fewest(state, nullptr)) return false;
  const Step& first = *std::ranges::find_if(steps, [this](const Step& step) { return contains(step); });
  const bool rests = parked.contains(key_of(first, state)) && concerns_nobody_else();
  return (rests && choose_fewest(state, &parked)) || !has_failed_the_proviso;
}

// Leaves the choice as it was if it finds nothing.
bool StubbornSets::choose_fewest(Expander& state, const ParkedSteps* avoided) {
  const std::span<const Step> steps = state.steps();
  count_steps(state);
  std::size_t fewest = steps.size();
  for (Slot seed = 0; seed < members_.size() && fewest > 1; ++seed) {
    if (members_[seed].step_count == 0) continue;
    if (avoided != nullptr && avoided->contains(key_of(steps[members_[seed].first_step], state))) continue;
    const std::size_t count = close_over(seed, fewest, state);
    members_[seed].tried = true;
    if (count >= fewest) continue;
    fewest = count;
    chosen_ = closing_;
  }
  return fewest < steps.size();
}

bool StubbornSets::concerns_nobody_else() {
  for (Slot slot = 0; slot < members_.size(); ++slot) {
    if (is_chosen(slot)) continue;
    const auto are_apart = [](std::uint64_t one, std::uint64_t other) { return (one & other) == 0; };
    if (!std::ranges::equal(rivals_.of(slot), chosen_, are_apart)) return false;
  }
  return true;
}

void StubbornSets::count_steps(const Expander& state) {
  members_.assign(state.components().size(), {});
  for (std::uint32_t index = 0; index < state.steps().size(); ++index) {
    Member& mover = members_[state.steps()[index].mover];
    if (mover.step_count++ == 0) mover.first_step = index;
  }
}

// Returns the number of steps in the least stubborn set around `seed`, or `fewer_than` if it has not fewer.
std::size_t StubbornSets::close_over(Slot seed, std::size_t fewer_than, Expander& state) {
  closing_.assign(members_.size() / Rivals::word_bits + 1, 0);
  closing_[seed / Rivals::word_bits] = std::uint64_t{1} << seed % Rivals::word_bits;
  order_.assign(1, seed);
  std::size_t steps = members_[seed].step_count;
  for (std::size_t closed = 0; closed < order_.size(); ++closed) {
    if (steps >= fewer_than || has_visible_step(members_[order_[closed]], state)) return fewer_than;
    const Rivals::SlotSet& rivals = rivals_.of(order_[closed]);
    for (Slot word = 0; word < rivals.size(); ++word) {
      for (std::uint64_t added = rivals[word] & ~closing_[word]; added != 0; added &= added - 1) {
        const Member& rival = members_[order_.emplace_back(word * Rivals::word_bits + std::countr_zero(added))];
        if (rival.tried) return fewer_than;
        steps += rival.step_count;
      }
      closing_[word] |= rivals[word];
    }
  }
  return steps;
}

bool StubbornSets::has_visible_step(const Member& member, Expander& state) const {
  return std::ranges::any_of(state.steps().subspan(member.first_step, member.step_count), [&](const Step& step) {
    const bool ends_the_run = step.kind >= Move::Kind::last;
    return ends_the_run || (step.tag && observer_.is_visible(step.tag)) || state.changes_a_sight(step);
  });
}

}  // namespace ravel
