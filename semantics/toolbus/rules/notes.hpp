// Notes (6.8).
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// The subscriptions of a process, in canonical order, and its unread notes, the oldest first.
struct Mailbox {
  Term term;

  static Term of(TermSpan subscriptions, TermSpan notes) {
    if (subscriptions.empty() && notes.empty()) return {};
    return Term::tuple({Term::list(subscriptions), Term::list(notes)});
  }
  TermSpan subscriptions() const { return term ? term[0].args() : TermSpan(); }
  TermSpan notes() const { return term ? term[1].args() : TermSpan(); }
};

void subscribe(Attempt& attempt, LocalTransitions& out);
void unsubscribe(Attempt& attempt, LocalTransitions& out);
void receive_note(Attempt& attempt, LocalTransitions& out);
void no_note(Attempt& attempt, LocalTransitions& out);

// snd-note has two halves: what the sender can do alone, and the delivery.
inline const Symbol broadcast_request{"broadcast"};
void send_note(Attempt& attempt, LocalTransitions& out);
void distribute_note(const Program& program, const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out);

}  // namespace ravel::toolbus
