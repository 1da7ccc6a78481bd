// Makes steps of the rules for notes: gives them their arguments, applies --max-queue, and labels the result.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void subscribe_step(Attempt& attempt, LocalTransitions& out);
void unsubscribe_step(Attempt& attempt, LocalTransitions& out);
void receive_note_step(Attempt& attempt, LocalTransitions& out);
void no_note_step(Attempt& attempt, LocalTransitions& out);

// snd-note has two halves: what the sender can do alone, and the delivery.
inline const Symbol broadcast_request{"broadcast"};
void send_note(Attempt& attempt, LocalTransitions& out);
void distribute_note(const Program& program, const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out);
// The process after a note was sent to all.
Term with_note(const Program& program, Process process, Term note);

}  // namespace ravel::toolbus
