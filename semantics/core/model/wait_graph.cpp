#include "semantics/core/model/wait_graph.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel {

Releases::Releases(const Waiting& waiting, std::span<const Ties* const> ties)
    : waiting_(waiting), ties_(ties), is_released_(ties.size()) {
  for (Slot slot = 0; slot < ties.size(); ++slot) {
    for (const Term need : ties[slot]->needs) {
      std::vector<Slot>& needers = needers_[need];
      if (needers.empty()) (waiting.is_pattern(need) ? unmet_patterns_ : unmet_keys_).push_back(need);
      needers.push_back(slot);
    }
  }
}

void Releases::release(Slot slot) {
  if (is_released_[slot]) return;
  is_released_[slot] = true;
  spread(ties_[slot]->gives);
}

void Releases::give(std::span<const Term> keys) { spread({keys.begin(), keys.end()}); }

void Releases::spread(std::vector<Term> keys) {
  const auto meet = [&](std::vector<Slot>& needers) {
    for (const Slot slot : std::exchange(needers, {})) {
      if (is_released_[slot]) continue;
      is_released_[slot] = true;
      keys.insert(keys.end(), ties_[slot]->gives.begin(), ties_[slot]->gives.end());
    }
  };
  while (!keys.empty()) {
    const Term key = keys.back();
    keys.pop_back();
    if (!given_.insert(key).second) continue;
    if (const auto equal = needers_.find(key); equal != needers_.end()) meet(equal->second);
    const auto is_met = [&](Term need) {
      if (!waiting_.may_meet(need, key)) return false;
      meet(needers_.at(need));
      return true;
    };
    std::erase_if(unmet_patterns_, is_met);
    if (waiting_.is_pattern(key)) std::erase_if(unmet_keys_, is_met);
  }
}

void link_waits(const Waiting& waiting, std::span<Stuck> stuck) {
  boost::unordered_flat_map<Term, std::vector<std::uint32_t>> givers;
  std::vector<Term> keys;
  std::vector<Term> patterns;
  for (std::uint32_t index = 0; index < stuck.size(); ++index) {
    const Ties& ties = *stuck[index].ties;
    for (const Term key : ties.gives) {
      if (std::ranges::count(ties.unlikely, key) != 0) continue;
      std::vector<std::uint32_t>& some = givers[key];
      if (some.empty()) (waiting.is_pattern(key) ? patterns : keys).push_back(key);
      some.push_back(index);
    }
  }
  for (std::uint32_t index = 0; index < stuck.size(); ++index) {
    check_resources();
    std::vector<std::uint32_t>& found = stuck[index].waits_for;
    const auto add_givers_of = [&](Term key) {
      const auto some = givers.find(key);
      if (some != givers.end()) found.insert(found.end(), some->second.begin(), some->second.end());
    };
    const auto add_those_that_meet = [&](Term need, const std::vector<Term>& given) {
      for (const Term key : given) {
        if (waiting.may_meet(need, key)) add_givers_of(key);
      }
    };
    for (const Term need : stuck[index].ties->needs) {
      add_givers_of(need);
      add_those_that_meet(need, patterns);
      if (waiting.is_pattern(need)) add_those_that_meet(need, keys);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::erase(found, index);
  }
}

}  // namespace ravel
