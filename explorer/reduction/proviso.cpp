#include "explorer/reduction/proviso.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "explorer/store/prefetch.hpp"

namespace ravel {

// The links lie all over memory, so each is asked for some states before it is needed.
void ProvisoKeeper::for_each(std::vector<Reduced>& level, auto prefetch, auto work) {
  constexpr std::size_t portion = 1024;
  constexpr std::size_t lead = 12;
  pool_.share(level.size(), portion, [&](unsigned /*worker*/, std::size_t begin, std::size_t end) {
    check_resources();
    for (std::size_t place = begin; place < end; ++place) {
      if (place + lead < end) prefetch(level[place + lead]);
      work(level[place]);
    }
  });
}

ProvisoKeeper::Failures ProvisoKeeper::judge_level(std::span<const ReducedStep> steps) {
  std::vector<Reduced> level = enter(steps);
  if (proviso_ == Proviso::each_cycle_has_a_fully_expanded_state) {
    // A cycle of reduced states would have a step to one of the same level or an earlier one.
    const auto leads_back = [this](const ReducedStep& step) { return links_.find(step.target) != nullptr; };
    std::erase_if(level, [&](const Reduced& state) { return std::ranges::none_of(state.steps, leads_back); });
  } else {
    // The second round finds exits through the states that the first has linked.
    link_those_with_an_exit(level);
    link_those_with_an_exit(level);
    level = those_on_cycles(level);
  }
  Failures failures;
  for (const Reduced& state : level) {
    *state.link = 0;
    failures.states.push_back(state.steps.front().source);
    for (const ReducedStep& step : state.steps) failures.steps.push_back(step.key);
  }
  return failures;
}

std::vector<ProvisoKeeper::Reduced> ProvisoKeeper::enter(std::span<const ReducedStep> steps) {
  std::vector<Reduced> level;
  level.reserve(steps.size());
  while (!steps.empty()) {
    const StateId source = steps.front().source;
    const auto end = std::ranges::find_if(steps, [&](const ReducedStep& step) { return step.source != source; });
    level.push_back({states_[source], {steps.begin(), end}});
    steps = {end, steps.end()};
  }
  links_.reserve(level.size(), pool_);
  const auto prefetch = [this](const Reduced& state) { links_.prefetch(state.root); };
  for_each(level, prefetch, [this](Reduced& state) {
    state.link = &links_.add(state.root);
    state.link->store(state.root, std::memory_order_relaxed);
  });
  return level;
}

void ProvisoKeeper::link_those_with_an_exit(std::vector<Reduced>& level) {
  const auto prefetch_target = [this](const Reduced& state) { links_.prefetch(state.steps.front().target); };
  for_each(level, prefetch_target, [this](Reduced& state) {
    for (std::size_t index = 0; index < state.steps.size() && state.exit == 0; ++index) {
      if (const Root end = end_of_chain(state.steps[index].target); links_.find(end) == nullptr) state.exit = end;
    }
  });
  const auto prefetch_link = [](const Reduced& state) { ask_early_for(state.link); };
  for_each(level, prefetch_link, [](const Reduced& state) {
    if (state.exit != 0) state.link->store(state.exit, std::memory_order_relaxed);
  });
  std::erase_if(level, [](const Reduced& state) { return state.exit != 0; });
}

// UnionFind each state to another of the level if it can, and returns those that then lead round to themselves.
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
  for (const Reduced& state : level) *state.link = state.exit;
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

// Shortens the chain on the way, as in union-find. Threads that do so together all write the same end.
Root ProvisoKeeper::end_of_chain(Root root) {
  Root end = root;
  for (const UnionFind::Link* link = links_.find(end); link != nullptr && *link != end; link = links_.find(end))
    end = *link;
  while (root != end) root = links_.find(root)->exchange(end, std::memory_order_relaxed);
  return end;
}

}  // namespace ravel
