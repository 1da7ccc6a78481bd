#include "semantics/toolbus/rules/messages.hpp"

namespace ravel::toolbus {

// A message with a variable that has no value matches nothing (4.5), so it is not offered.
void offer_message(const Attempt& attempt, LocalTransitions& out) {
  const Node& node = attempt.node();
  if (first_unset(node.args, attempt.context()) != nullptr) return;
  const Side side = node.atom == Atom::snd_msg ? Side::sender : Side::receiver;
  if (const Term key = attempt.program.policy->message_key(attempt)) out.offer(key, side, attempt.tag());
}

// [msg-trans] Values flow both ways.
void exchange_message(const Program& program, Party sender, Party receiver, Synchronisations& out) {
  Attempt sending(program, sender.component, sender.tag);
  Attempt receiving(program, receiver.component, receiver.tag);
  const Term sent = sending.arguments();
  const Term wanted = receiving.arguments();
  Match found;
  if (!match(sent, wanted, found)) return;
  sending.bind(found.left);
  receiving.bind(found.right);
  const Term next_sender = sending.finish(Identity{receiving.self}.pid());
  const Term next_receiver = receiving.finish(Identity{sending.self}.pid());
  out.step(next_sender, next_receiver, [&] {
    Label label = sending.label(RuleName::msg_trans, Term::apply(Symbol("msg"), shown(filled_in(sent, wanted)).args()));
    receiving.join(label);
    label.communicates = true;
    return label;
  });
}

}  // namespace ravel::toolbus
