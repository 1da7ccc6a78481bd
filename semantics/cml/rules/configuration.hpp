// The side of the concurrent rules (B.3.1) that concerns the whole configuration C, K, P.
#pragma once

#include "semantics/cml/rules/change.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel::cml {

// no_slot if there is no such component.
Slot slot_of(Term name, TermSpan configuration);
void insert_component(Configuration& configuration, Term component);

// C ± {A ↦ true}, K, (P \ P') ∪ P''. `mover` and `partner` may be no_slot. What the drafts export has no names yet.
Configuration carried_out(const Change& change, Slot mover, Slot partner, TermSpan configuration);
// A list of the draft's thread, or no term, and of the cells that it exports, under these names.
Term named_components(const Draft& draft, TermSpan names);

// K counts the names of each family, so a name that it has not reached is new: κ ∉ K, γ ∉ dom(C), π' ∉ dom(P).
std::size_t names_issued(Term family, TermSpan configuration);
inline Term new_name(Term family, TermSpan configuration) {
  return make_name(family, names_issued(family, configuration) + 1);
}
// K ∪ {name}
void record_name(Term name, Configuration& configuration);
// The family whose names count all spawns, in a program that can tell their order.
Term family_of_serial_numbers();

}  // namespace ravel::cml
