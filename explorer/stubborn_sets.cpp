#include "explorer/stubborn_sets.hpp"

#include <algorithm>
#include <bit>

namespace ravel {

bool StubbornSets::choose(Expander& state) {
  const std::span<const Step> steps = state.steps();
  // A last resort is taken because nothing else can move, which any step may change.
  if (steps.empty() || steps.front().mover == steps.back().mover || steps.front().priority != Priority::normal) {
    return false;
  }
  rivals_.enter(state.components());
  count_steps(state);
  std::size_t fewest = steps.size();
  for (Slot seed = 0; seed < members_.size() && fewest > 1; ++seed) {
    if (members_[seed].step_count == 0) continue;
    const std::size_t count = close_over(seed, fewest, state);
    members_[seed].tried = true;
    if (count >= fewest) continue;
    fewest = count;
    chosen_ = closing_;
  }
  return fewest < steps.size();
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
