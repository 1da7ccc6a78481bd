#include "semantics/cml/reductions/garbage_collection.hpp"

#include "semantics/cml/rules/configuration.hpp"

namespace ravel::cml {
namespace {

bool is_root(Term component) { return !component.is(head::cell) || bool(Cell::of(component).variables); }

bool draft_holds(Term draft, Term name) {
  const Term component = draft ? Draft::of(draft).component : Term();
  return component && contains(mentions_of(component), name);
}

}  // namespace

Term dropped_by(const Change& change, Term old_mover, Term old_partner) {
  // What a cell holds is safe only while the thread that used it still knows the cell.
  const bool partner_is_root = !old_partner.is(head::cell) || draft_holds(change.mover, name_of(old_partner));
  Terms lost;
  for (const Term before : {old_mover, old_partner}) {
    for (const Term name : before ? mentions_of(before) : TermSpan()) {
      if (!has_content(sort_of(name)) || draft_holds(change.mover, name) || draft_holds(change.newcomer, name))
        continue;
      if (!(partner_is_root && draft_holds(change.partner, name)) && !contains(lost, name)) lost.push_back(name);
    }
  }
  return list_if_any(lost);
}

void collect(Configuration& configuration) {
  Configuration reached;
  Configuration doubtful;
  for (const Term component : configuration) (is_root(component) ? reached : doubtful).push_back(component);
  for (std::size_t done = 0; done < reached.size() && !doubtful.empty(); ++done) {
    for (const Term name : mentions_of(reached[done])) {
      const Slot slot = slot_of(name, doubtful);
      if (slot == no_slot) continue;
      reached.push_back(doubtful[slot]);
      doubtful.erase(doubtful.begin() + slot);
    }
  }
  for (const Term garbage : doubtful) configuration.erase(std::ranges::find(configuration, garbage));
}

// Most cells that a step lets go of are held by a thread or by nothing, which takes no search from the roots to see.
void collect_dropped(TermSpan dropped, Configuration& configuration) {
  for (const Term name : dropped) {
    const auto holds_it = [&](Term component) { return contains(mentions_of(component), name); };
    auto holder = std::ranges::find_if(configuration, holds_it);
    if (holder != configuration.end()) {
      const auto is_holding_root = [&](Term component) { return is_root(component) && holds_it(component); };
      if (std::none_of(holder, configuration.end(), is_holding_root)) return collect(configuration);
      continue;
    }
    const auto cell = std::ranges::find(configuration, name, name_of);
    if (cell == configuration.end() || is_root(*cell)) continue;
    if (!mentions_of(*cell).empty()) return collect(configuration);
    configuration.erase(cell);
  }
}

}  // namespace ravel::cml
