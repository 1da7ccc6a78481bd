#include "explorer/proviso.hpp"

#include <algorithm>
#include <utility>

namespace ravel {

ProvisoKeeper::Failures ProvisoKeeper::judge_level(std::span<const ReducedStep> steps) {
  std::vector<Reduced> level = enter(steps);
  if (proviso_ == Proviso::each_cycle_has_a_full_state) {
    // A cycle of reduced states would have a step to one of the same level or an earlier one.
    const auto leads_back = [this](const ReducedStep& step) { return links_.contains(step.target); };
    std::erase_if(level, [&](const Reduced& state) { return std::ranges::none_of(state.steps, leads_back); });
  } else {
    // The second round finds exits through the states that the first has linked.
    link_those_with_an_exit(level);
    link_those_with_an_exit(level);
    level = those_on_cycles(level);
  }
  Failures failures;
  for (const Reduced& state : level) {
    links_.erase(state.root);
    failures.states.push_back(state.steps.front().source);
    for (const ReducedStep& step : state.steps) failures.steps.push_back(step.key);
  }
  return failures;
}

std::vector<ProvisoKeeper::Reduced> ProvisoKeeper::enter(std::span<const ReducedStep> steps) {
  std::vector<Reduced> level;
  while (!steps.empty()) {
    check_resources();
    const StateId source = steps.front().source;
    const auto end = std::ranges::find_if(steps, [&](const ReducedStep& step) { return step.source != source; });
    const Reduced& state = level.emplace_back(Reduced{states_[source], {steps.begin(), end}});
    links_[state.root] = state.root;
    steps = {end, steps.end()};
  }
  return level;
}

void ProvisoKeeper::link_those_with_an_exit(std::vector<Reduced>& level) {
  for (Reduced& state : level) {
    check_resources();
    for (std::size_t index = 0; index < state.steps.size() && state.exit == 0; ++index) {
      if (const Root end = end_of_chain(state.steps[index].target); !links_.contains(end)) state.exit = end;
    }
  }
  for (const Reduced& state : level) {
    if (state.exit != 0) links_[state.root] = state.exit;
  }
  std::erase_if(level, [](const Reduced& state) { return state.exit != 0; });
}

// Links each state to another of the level if it can, and returns those that then lead round to themselves.
std::vector<ProvisoKeeper::Reduced> ProvisoKeeper::those_on_cycles(std::vector<Reduced>& level) {
  boost::unordered_flat_map<Root, std::size_t> places;
  for (std::size_t place = 0; place < level.size(); ++place) {
    Reduced& state = level[place];
    places[state.root] = place;
    state.exit = state.root;
    for (std::size_t index = 0; index < state.steps.size() && state.exit == state.root; ++index) {
      state.exit = end_of_chain(state.steps[index].target);
    }
  }
  for (const Reduced& state : level) links_[state.root] = state.exit;
  const auto place_after = [&](std::size_t place) {
    const auto found = places.find(level[place].exit);
    return found == places.end() ? level.size() : found->second;
  };
  std::vector<Reduced> on_cycles;
  std::vector<std::size_t> first_walk(level.size(), SIZE_MAX);
  for (std::size_t walk = 0; walk < level.size(); ++walk) {
    std::size_t place = walk;
    for (; place < level.size() && first_walk[place] == SIZE_MAX; place = place_after(place)) first_walk[place] = walk;
    for (; place < level.size() && first_walk[place] == walk; place = place_after(place)) {
      on_cycles.push_back(level[place]);
      first_walk[place] = level.size();
    }
  }
  return on_cycles;
}

// Shortens the chain on the way, as in union-find.
Root ProvisoKeeper::end_of_chain(Root root) {
  Root end = root;
  for (auto link = links_.find(end); link != links_.end() && link->second != end; link = links_.find(end)) {
    end = link->second;
  }
  while (root != end) root = std::exchange(links_[root], end);
  return end;
}

}  // namespace ravel
