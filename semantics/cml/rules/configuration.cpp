#include "semantics/cml/rules/configuration.hpp"

#include "semantics/cml/rules/cells.hpp"

namespace ravel::cml {
namespace {

// [nack] C ± {A ↦ true}
void set_conditions(TermSpan nacks, Configuration& configuration) {
  for (const Term nack : nacks) {
    const Slot slot = slot_of(nack, configuration);
    if (slot != no_slot) configuration[slot] = Cell{nack, set_condition()}.term();
  }
}

Term counter_name(Term family) {
  return make_name(make_family(sort::other, Term::string("issued"), make_name(family, 0)), 1);
}

}  // namespace

Slot slot_of(Term name, TermSpan configuration) {
  constexpr std::size_t long_enough_to_bisect = 64;
  if (configuration.size() >= long_enough_to_bisect && is_shared(name)) {
    const auto place = std::ranges::lower_bound(configuration, name, name_precedes, name_of);
    if (place != configuration.end() && name_of(*place) == name)
      return static_cast<Slot>(place - configuration.begin());
  }
  const auto found = std::ranges::find(configuration, name, name_of);
  return found == configuration.end() ? no_slot : static_cast<Slot>(found - configuration.begin());
}

void insert_component(Configuration& configuration, Term component) {
  configuration.insert(std::ranges::upper_bound(configuration, name_of(component), name_precedes, name_of), component);
}

Configuration carried_out(const Change& change, Slot mover, Slot partner, TermSpan configuration) {
  Configuration next(configuration);
  bool has_gap = false;
  for (const auto& [slot, draft] : {std::pair(mover, change.mover), std::pair(partner, change.partner)}) {
    if (slot == no_slot) continue;
    next[slot] = Draft::of(draft).component;
    has_gap = has_gap || !next[slot];
  }
  if (has_gap) next.erase(std::remove(next.begin(), next.end(), Term()), next.end());
  if (const Term newcomer = Draft::of(change.newcomer).component) insert_component(next, newcomer);
  set_conditions(change.nacks.args(), next);
  return next;
}

Term named_components(const Draft& draft, TermSpan names) {
  const std::function<Term(Term)> given = [&](Term name) {
    return name.is(head::unnamed) ? names[index_of(name[0])] : name;
  };
  Terms all{draft.component};
  if (draft.component.is(head::thread)) all[0] = Thread::of(renamed(draft.component, given)).term();
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (!has_content(sort_of(names[index]))) continue;
    all.push_back(Cell{names[index], renamed(draft.exports[index][1], given)}.term());
  }
  return Term::list(all);
}

std::size_t names_issued(Term family, TermSpan configuration) {
  const Slot slot = slot_of(counter_name(family), configuration);
  return slot == no_slot ? 0 : index_of(configuration[slot][2]);
}

void record_name(Term name, Configuration& configuration) {
  const Term counter = head::issued(counter_name(family_of(name)), Term(), name[0]);
  const Slot slot = slot_of(name_of(counter), configuration);
  if (slot == no_slot) return insert_component(configuration, counter);
  configuration[slot] = counter;
}

Term family_of_serial_numbers() { return make_family(sort::other, Term::string("serial")); }

}  // namespace ravel::cml
