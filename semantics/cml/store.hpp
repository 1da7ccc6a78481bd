// Puts what a rule gave into a configuration: names what is new, keeps the probes up to date, and applies the
// reductions that concern names and garbage. With none switched on, names come from K and nothing is removed.
#pragma once

#include <optional>

#include "semantics/cml/plights.hpp"
#include "semantics/cml/reductions/blocked_threads.hpp"
#include "semantics/cml/reductions/reuse_ids.hpp"
#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/core/terms/memo.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol update{"%update"};
}

// A Change, with what can be worked out about it once for all states. As a term, it is a global request.
struct Update {
  Change change;
  Term dropped = {};  // a list of the cells that may become unreachable

  static Update of(Term term) { return {{term[0], term[1], term[2], term[3], term[4]}, term[5]}; }
  Term term() const {
    return head::update(change.cause, change.mover, change.partner, change.newcomer, change.nacks, dropped);
  }
  bool is_local() const { return change.is_local() && !dropped; }
};

class Store {
 public:
  Store(const Observed& observed, const ObservedNames& names, const Settings& settings, const ReductionSet& reductions,
        const Rounds& rounds);

  // The Closing of the rules.
  Draft close(const ActiveThread& stopped) const;
  // The change replaces these components.
  Update prepare(const Change& change, Term old_mover, Term old_partner = {}) const;

  Configuration first(const Change& beginning) const;
  // Adds to `fresh` the names that it gives out. `mover` and `partner` may be no_slot.
  Configuration apply(const Update& update, Slot mover, Slot partner, TermSpan configuration, Terms& fresh) const;

  // Takes a name for a child in this family. Other components than the parent may be removed to make room for it.
  Term name_child(Term family, const Thread& parent, Configuration& configuration) const;
  Change spawn(const ConcurrentRules& rules, const Thread& parent, Term child) const;
  bool watches_threads() const { return !watches_.empty(); }

  // The rules `without_threads` and `with_threads_abandoned`.
  Configuration shut_down(TermSpan configuration, bool spares_caller) const;
  Configuration abandon_threads(TermSpan configuration) const;

 private:
  Term reused_child_name(Term family, const Thread& parent, Configuration& configuration) const;
  bool remove_blocked_threads(Term family, Configuration& configuration) const;
  Terms name_exports(const Draft& draft, Configuration& configuration) const;
  void settle(Term draft, Configuration& configuration, Terms& fresh) const;

  const ObservedNames& observed_;
  Configuration watches_;
  bool gives_serial_numbers_;
  std::optional<NameReuse> reuse_;
  bool collects_garbage_;
  bool removes_blocked_threads_;
  BlockedThreadRemover keeping_hangs_;  // empty unless hangs are observed
  TermCache named_drafts_;
};

}  // namespace ravel::cml
