// A child that will never look at a note does not inherit its parent's subscriptions, since its queue would only grow.
//
// Keeps: strong bisimilarity, but that such a queue no longer meets --max-queue.
//
// Applies: if neither the child nor any process that it may create has `rec-note`, `no-note` or `unsubscribe`, and no
// monitor can be shown its queue.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/future_footprints.hpp"

namespace ravel::toolbus {

inline constexpr Reduction unread_notes_reduction{"unread-notes", Reduction::Keeps::graph,
                                                  "gives no queue to a child that never looks at notes"};

inline bool may_drop_unread_notes(const Program& program) {
  const Facts& facts = program.facts;
  return !facts.has_monitors && !facts.changes_code && program.main().uses(Atom::create) &&
         program.main().uses(Atom::subscribe);
}

inline Term without_unread_notes(const FutureFootprints& futures, Process child) {
  if (!child.mailbox() || (futures.of(child.control()).traits & reads_notes) != 0) return child.term;
  return child.term.with(Process::mailbox_field, {});
}

}  // namespace ravel::toolbus
