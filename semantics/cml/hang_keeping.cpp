#include "semantics/cml/hang_keeping.hpp"

#include <map>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "semantics/cml/reductions/blocked_threads.hpp"
#include "semantics/cml/rules/configuration.hpp"

namespace ravel::cml {
namespace {

// The names that these components know, also through cells.
Terms names_reached(TermSpan from, TermSpan configuration) {
  Terms found;
  std::unordered_set<Term> seen;
  const auto add = [&](Term component) {
    for (const Term name : mentions_of(component)) {
      if (seen.insert(name).second) found.push_back(name);
    }
  };
  std::ranges::for_each(from, add);
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Slot slot = sort_of(found[next]) == sort::thread ? no_slot : slot_of(found[next], configuration);
    if (slot != no_slot) add(configuration[slot]);
  }
  return found;
}

Term as_set(Terms elements) {
  std::ranges::sort(elements, {}, &Term::id);
  return Term::list(elements);
}

class BlockedGroups {
 public:
  BlockedGroups(const Rounds& rounds, const ObservedNames& observed, TermSpan configuration) {
    const std::vector<bool> is_blocked = find_permanently_blocked(configuration);
    Terms others;
    for (Slot slot = 0; slot < configuration.size(); ++slot) {
      if (is_blocked[slot] && name_of(configuration[slot]) != main_thread())
        slots_.push_back(slot);
      else if (configuration[slot].is(head::thread))
        others.push_back(configuration[slot]);
    }
    const Terms in_use = names_reached(others, configuration);
    std::vector<Terms> reached;
    for (const Slot slot : slots_) {
      reached.push_back(names_reached({&configuration[slot], 1}, configuration));
      if (!contains(reached.back(), name_of(configuration[slot])))
        reached.back().push_back(name_of(configuration[slot]));
    }
    std::unordered_map<Term, std::vector<std::size_t>> knowers;
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      for (const Term name : reached[index]) knowers[name].push_back(index);
    }
    const std::vector<Plight> plights = plights_of(rounds, configuration, slots_, true);
    group_.resize(slots_.size());
    std::iota(group_.begin(), group_.end(), 0);
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      const Thread thread = Thread::of(configuration[slots_[index]]);
      Terms live;
      Terms shared;
      for (const Term name : reached[index]) {
        if (contains(in_use, name)) live.push_back(name);
        if (contains(in_use, name) || knowers[name].size() == 1) continue;
        shared.push_back(name);
        group_[group_of(index)] = group_of(knowers[name].front());
      }
      const bool is_told_apart = index_of(thread.name[0]) <= observed.highest_number(family_of(thread.name));
      looks_.push_back(Term::list({is_told_apart ? thread.name : family_of(thread.name), number(thread.site),
                                   number(static_cast<std::size_t>(plights[index])), as_set(live)}));
      looks_within_group_.push_back(Term::list({looks_.back(), as_set(shared)}));
    }
  }

  std::vector<Slot> repeated() const {
    std::map<std::size_t, Terms> looks_by_group;
    for (std::size_t index = 0; index < slots_.size(); ++index)
      looks_by_group[group_of(index)].push_back(looks_[index]);
    std::unordered_map<Term, std::size_t> first_group;
    std::unordered_map<Term, int> alike;
    std::vector<Slot> found;
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      const std::size_t group = group_of(index);
      if (first_group.try_emplace(as_set(looks_by_group[group]), group).first->second != group ||
          ++alike[looks_within_group_[index]] > 2)
        found.push_back(slots_[index]);
    }
    return found;
  }

 private:
  std::size_t group_of(std::size_t index) const {
    while (group_[index] != index) index = group_[index];
    return index;
  }

  std::vector<Slot> slots_;
  std::vector<std::size_t> group_;  // a union-find forest
  Terms looks_, looks_within_group_;
};

}  // namespace

bool remove_blocked_keeping_hangs(const Rounds& rounds, const ObservedNames& observed, Configuration& configuration) {
  const std::vector<Slot> repeated = BlockedGroups(rounds, observed, configuration).repeated();
  for (auto slot = repeated.rbegin(); slot != repeated.rend(); ++slot)
    configuration.erase(configuration.begin() + *slot);
  return !repeated.empty();
}

}  // namespace ravel::cml
