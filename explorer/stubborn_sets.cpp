#include "explorer/stubborn_sets.hpp"

#include <algorithm>
#include <numeric>

namespace ravel {
namespace {

constexpr std::size_t most_remembered = std::size_t{1} << 20U;

}  // namespace

bool StubbornSets::choose(Expander& state) {
  const std::span<const Step> steps = state.steps();
  // A last resort is taken because nothing else can move, which any step may change.
  if (steps.empty() || steps.front().mover == steps.back().mover || steps.front().priority != Priority::normal) {
    return false;
  }
  describe(state);
  std::size_t fewest = steps.size();
  for (Slot seed = 0; seed < members_.size() && fewest > 1; ++seed) {
    if (members_[seed].step_count == 0) continue;
    const std::size_t count = close_over(seed, fewest, state);
    members_[seed].tried = true;
    if (count >= fewest) continue;
    fewest = count;
    chosen_.assign(members_.size(), 0);
    for (std::size_t index = 0; index < set_size_; ++index) chosen_[order_[index]] = 1;
  }
  return fewest < steps.size();
}

void StubbornSets::describe(const Expander& state) {
  if (footprints_.size() > most_remembered) footprints_.clear();
  if (interference_.size() > most_remembered) interference_.clear();
  const TermSpan components = state.components();
  members_.resize(components.size());
  for (Slot slot = 0; slot < components.size(); ++slot) {
    const Term component = components[slot];
    Footprint footprint = members_[slot].footprint;
    if (members_[slot].component != component) {
      const auto known = footprints_.find(component.id());
      footprint =
          known != footprints_.end() ? known->second : footprints_[component.id()] = model_.footprint(component);
    }
    members_[slot] = {component, footprint};
  }
  for (std::uint32_t index = 0; index < state.steps().size(); ++index) {
    Member& mover = members_[state.steps()[index].mover];
    if (mover.step_count++ == 0) mover.first_step = index;
  }
}

// Returns the number of steps in the least stubborn set around `seed`, or `fewer_than` if it has not fewer.
std::size_t StubbornSets::close_over(Slot seed, std::size_t fewer_than, Expander& state) {
  order_.resize(members_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::swap(order_[0], order_[seed]);
  set_size_ = 1;
  std::size_t steps = members_[seed].step_count;
  for (std::size_t closed = 0; closed < set_size_; ++closed) {
    const Member& member = members_[order_[closed]];
    if (steps >= fewer_than || has_visible_step(member, state)) return fewer_than;
    for (std::size_t outside = set_size_; outside < order_.size(); ++outside) {
      const Member& other = members_[order_[outside]];
      if (!interferes(member.footprint.now, other.footprint.future)) continue;
      if (other.tried) return fewer_than;
      steps += other.step_count;
      std::swap(order_[set_size_++], order_[outside]);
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

bool StubbornSets::interferes(Term now, Term future) {
  const std::uint64_t pair = pack(now.id(), future.id());
  if (const auto known = interference_.find(pair); known != interference_.end()) return known->second;
  return interference_[pair] = model_.may_interfere(now, future);
}

}  // namespace ravel
