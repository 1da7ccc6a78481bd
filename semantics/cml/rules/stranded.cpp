#include "semantics/cml/rules/stranded.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/matching.hpp"
#include "semantics/cml/rules/store.hpp"

namespace ravel::cml {
namespace {

// Finds the components that may yet move or change, and the names that they know.
class Activity {
 public:
  explicit Activity(TermSpan configuration) : configuration_(configuration), is_active_(configuration.size()) {
    for (const Term component : configuration) {
      waits_.push_back(component.is(head::thread) ? matches_of(Thread::of(component).action) : std::vector<Match>());
    }
    for (Slot slot = 0; slot < configuration.size(); ++slot) {
      if (is_ready(slot)) activate(slot);
    }
    for (bool grew = true; grew;) {
      grew = false;
      for (Slot slot = 0; slot < configuration.size(); ++slot) {
        if (is_active_[slot] || !may_be_woken(slot)) continue;
        activate(slot);
        grew = true;
      }
    }
  }

  bool is_active(Slot slot) const { return is_active_[slot]; }

 private:
  void activate(Slot slot) {
    is_active_[slot] = true;
    const Term component = configuration_[slot];
    known_.insert(name_of(component));
    for (const Term name : mentions_of(component)) {
      if (sort_of(name) != sort::thread) known_.insert(name);
    }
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
    for (Slot slot = 0; slot < waits_.size(); ++slot) {
      const auto meets = [&](const Match& other) { return rendezvous(match, other) || rendezvous(other, match); };
      if (slot != own && std::ranges::any_of(waits_[slot], meets)) return true;
    }
    return false;
  }

  bool may_be_woken(Slot slot) const {
    const Term component = configuration_[slot];
    if (component.is(head::cell)) {
      const Cell cell = Cell::of(component);
      return known_.contains(cell.name) || (sort_of(cell.name) == sort::port && known_.contains(cell.content[0]));
    }
    return std::ranges::any_of(waits_[slot], [&](const Match& match) { return known_.contains(match.object); });
  }

  TermSpan configuration_;
  std::vector<std::vector<Match>> waits_;
  std::vector<bool> is_active_;
  boost::unordered_flat_set<Term> known_;
};

}  // namespace

std::vector<bool> find_stranded(TermSpan configuration) {
  const Activity activity(configuration);
  std::vector<bool> stranded;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    stranded.push_back(configuration[slot].is(head::thread) && !activity.is_active(slot));
  }
  return stranded;
}

void forget_stranded(Term family, Configuration& configuration) {
  const auto may_be_stranded = [&](Term component) {
    if (family_of(name_of(component)) != family) return false;
    const Term next = Thread::of(component).action;
    return next.is(action::sync) || next.is(action::access);
  };
  if (std::ranges::count_if(configuration, may_be_stranded) < 2) return;
  const std::vector<bool> stranded = find_stranded(configuration);
  std::vector<Address> places;
  Configuration kept;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    const Term component = configuration[slot];
    if (stranded[slot] && family_of(name_of(component)) == family) {
      const auto names_it = [&](Term other) {
        return other != component && contains(mentions_of(other), name_of(component));
      };
      const Address place = Thread::of(component).site;
      if (std::ranges::count(places, place) != 0 && std::ranges::none_of(configuration, names_it)) continue;
      places.push_back(place);
    }
    kept.push_back(component);
  }
  configuration = kept;
  collect(configuration);
}

}  // namespace ravel::cml
