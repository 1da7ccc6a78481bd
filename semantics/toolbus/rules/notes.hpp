// Notes (6.8), as functions from one mailbox to the next.
#pragma once

#include <optional>

#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {

// The subscriptions of a process and its unread notes, both the oldest first.
struct Mailbox {
  Term term;

  static Mailbox of(TermSpan subscriptions, TermSpan notes) {
    if (subscriptions.empty() && notes.empty()) return {};
    return {Term::tuple({Term::list(subscriptions), Term::list(notes)})};
  }
  TermSpan subscriptions() const { return term ? term[0].args() : TermSpan(); }
  TermSpan notes() const { return term ? term[1].args() : TermSpan(); }
};

struct ReceivedNote {
  Mailbox rest;
  Term note;
  Match::Bindings bindings;
};

Mailbox subscribe(Mailbox mailbox, Term form);
// Nothing without such a subscription.
std::optional<Mailbox> unsubscribe(Mailbox mailbox, Term form);
Mailbox deliver_note(Mailbox mailbox, Term note);
// Nothing while no note matches.
std::optional<ReceivedNote> receive_note(Mailbox mailbox, Term pattern);
bool no_note(Mailbox mailbox, Term pattern);

}  // namespace ravel::toolbus
