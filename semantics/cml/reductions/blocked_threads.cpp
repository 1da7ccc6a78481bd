#include "semantics/cml/reductions/blocked_threads.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/rules/matching.hpp"

namespace ravel::cml {
namespace {

// Finds the components that may yet move or change, and the names that they know.
class Activity {
 public:
  explicit Activity(TermSpan configuration) : configuration_(configuration), is_active_(configuration.size()) {
    for (Slot slot = 0; slot < configuration.size(); ++slot) note_concerns(slot);
    std::ranges::sort(concerns_);
    for (Slot slot = 0; slot < configuration.size(); ++slot) {
      if (is_ready(slot)) activate(slot);
    }
    while (!newly_known_.empty()) {
      const Term name = newly_known_.back();
      newly_known_.pop_back();
      for (const Concern& each : concerned_with(name)) activate(each.second);
    }
  }

  bool is_active(Slot slot) const { return is_active_[slot]; }

 private:
  // The id of a name, and a component that whoever knows the name may wake or change.
  using Concern = std::pair<std::uint32_t, Slot>;

  void note_concerns(Slot slot) {
    const Term component = configuration_[slot];
    waits_.push_back(component.is(head::thread) ? matches_of(Thread::of(component).action) : std::vector<Match>());
    for (const Match& match : waits_.back()) concerns_.emplace_back(match.object.id(), slot);
    if (!component.is(head::cell)) return;
    const Cell cell = Cell::of(component);
    concerns_.emplace_back(cell.name.id(), slot);
    if (sort_of(cell.name) == sort::port) concerns_.emplace_back(cell.content[0].id(), slot);
  }

  std::span<const Concern> concerned_with(Term name) const {
    return std::ranges::equal_range(concerns_, name.id(), {}, &Concern::first);
  }

  void activate(Slot slot) {
    if (is_active_[slot]) return;
    is_active_[slot] = true;
    const Term component = configuration_[slot];
    learn(name_of(component));
    for (const Term name : mentions_of(component)) {
      if (sort_of(name) != sort::thread) learn(name);
    }
  }

  void learn(Term name) {
    if (known_.insert(name).second) newly_known_.push_back(name);
  }

  bool is_ready(Slot slot) const {
    const Term component = configuration_[slot];
    if (!component.is(head::thread)) return false;
    const Term next = Thread::of(component).action;
    if (!next.is(action::sync) && !next.is(action::access)) return true;
    return std::ranges::any_of(waits_[slot], [&](const Match& match) { return is_enabled(match, slot); });
  }

  bool is_enabled(const Match& match, Slot own) const {
    if (match.base == Match::Base::join) return slot_of(match.object, configuration_) == no_slot;
    if (match.base == Match::Base::access) {
      return reaches_other_cells(match.payload) ||
             serve(match.payload, Cell::of(configuration_[slot_of(match.object, configuration_)]).content);
    }
    if (!match.object) return true;
    const auto meets = [&](const Match& other) { return are_partners(match, other) || are_partners(other, match); };
    return std::ranges::any_of(concerned_with(match.object), [&](const Concern& other) {
      return other.second != own && std::ranges::any_of(waits_[other.second], meets);
    });
  }

  TermSpan configuration_;
  std::vector<std::vector<Match>> waits_;
  std::vector<Concern> concerns_;
  std::vector<bool> is_active_;
  boost::unordered_flat_set<Term> known_;
  std::vector<Term> newly_known_;
};

// Removes each component for which `thread_of` gives a thread, if an earlier one of that family waits at the same place
// and nothing else names it. Says whether it removed any.
bool remove_repeated(Configuration& configuration, const ObservedNames& observed,
                     const std::function<Term(Slot)>& thread_of) {
  std::vector<std::pair<Term, Site>> places;
  Configuration kept;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    const Term component = configuration[slot];
    const Term thread = thread_of(slot);
    if (thread && index_of(name_of(thread)[0]) > observed.highest_number(family_of(name_of(thread)))) {
      const auto names_it = [&](Term other) {
        return other != component && contains(mentions_of(other), name_of(thread));
      };
      const std::pair place(family_of(name_of(thread)), Thread::of(thread).site);
      if (std::ranges::count(places, place) != 0 && std::ranges::none_of(configuration, names_it)) continue;
      places.push_back(place);
    }
    kept.push_back(component);
  }
  if (kept.size() == configuration.size()) return false;
  configuration = kept;
  return true;
}

}  // namespace

std::vector<bool> find_permanently_blocked(TermSpan configuration) {
  const Activity activity(configuration);
  std::vector<bool> blocked;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    blocked.push_back(configuration[slot].is(head::thread) && !activity.is_active(slot));
  }
  return blocked;
}

bool remove_blocked(Term family, const ObservedNames& observed, const BlockedThreadRemover& instead,
                    Configuration& configuration) {
  const auto may_be_blocked = [&](Term component) {
    if (!component.is(head::thread) || family_of(name_of(component)) != family) return false;
    const Term next = Thread::of(component).action;
    return next.is(action::sync) || next.is(action::access);
  };
  if (std::ranges::count_if(configuration, may_be_blocked) < 2) return false;
  if (instead) return instead(configuration);
  const std::vector<bool> blocked = find_permanently_blocked(configuration);
  return remove_repeated(configuration, observed, [&](Slot slot) {
    return blocked[slot] && family_of(name_of(configuration[slot])) == family ? configuration[slot] : Term();
  });
}

bool remove_abandoned(const ObservedNames& observed, Configuration& configuration) {
  return remove_repeated(configuration, observed, [&](Slot slot) {
    return configuration[slot].is(head::abandoned) ? thread_of_abandoned(configuration[slot]) : Term();
  });
}

}  // namespace ravel::cml
