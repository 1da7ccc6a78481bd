// What needs the whole configuration: giving out names, setting conditions, and forgetting what nothing can reach.
#pragma once

#include "semantics/cml/rules/change.hpp"
#include "semantics/core/model/model.hpp"
#include "semantics/core/terms/memo.hpp"

namespace ravel::cml {

// The first name of the family after number `mark` that neither the configuration nor `taken` has.
Term free_name(Term family, std::size_t mark, TermSpan configuration, TermSpan taken = {});
// no_slot if there is no such component.
Slot slot_of(Term name, TermSpan configuration);
void insert_component(Configuration& configuration, Term component);
// Removes the cells that no thread can reach and no property watches.
void collect(Configuration& configuration);

class Store {
 public:
  // From now on the cell that this top-level variable is bound to says so, and is never collected.
  void watch_variable(Term variable) { watched_.push_back(variable); }
  // From now on each configuration has this watch on a thread.
  void watch_thread(Term watch_name);
  // The watches, as they are before any thread is spawned.
  TermSpan watches() const { return watches_; }
  bool watches_threads() const { return !watches_.empty(); }

  // Carries out the change, and adds to `fresh` the names that it gives out. `mover` and `partner` may be no_slot.
  void apply(const Change& change, Slot mover, Slot partner, Configuration& configuration, Terms& fresh) const;

 private:
  void settle(Term draft, Configuration& configuration, Terms& fresh) const;
  void publish(Term cell, Term variable, Configuration& configuration) const;

  Terms watched_;
  Configuration watches_;
  TermCache named_drafts_;
};

}  // namespace ravel::cml
