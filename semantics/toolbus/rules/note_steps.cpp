#include "semantics/toolbus/rules/note_steps.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/notes.hpp"

namespace ravel::toolbus {
namespace {

[[noreturn]] void reach_queue_limit(const Program& program, std::string_view what, Span where) {
  reach_limit(where, "a process has more than " + std::to_string(program.settings.max_queue) + " " + std::string(what) +
                         " (--max-queue)");
}

void finish_note_atom(Attempt& attempt, Mailbox next, Term event, LocalTransitions& out) {
  attempt.mailbox = next.term;
  out.step(attempt.finish(), [&] {
    Label label = attempt.label(rule_of(attempt.node().atom), Symbol(info(attempt.node().atom).name)(shown(event)));
    label.communicates = attempt.node().atom == Atom::rec_note;
    return label;
  });
}

}  // namespace

void subscribe_step(Attempt& attempt, LocalTransitions& out) {
  const Term form = attempt.argument(0);
  if (!form) return;
  const Mailbox mailbox{attempt.mailbox};
  if (std::ranges::count(mailbox.subscriptions(), form) > std::max<std::int64_t>(attempt.program.settings.max_queue, 1))
    reach_queue_limit(attempt.program, "copies of one subscription", attempt.node().span);
  finish_note_atom(attempt, subscribe(mailbox, form), form, out);
}

// Without the subscription the paper waits, and the interpreters go on.
void unsubscribe_step(Attempt& attempt, LocalTransitions& out) {
  const Term form = attempt.argument(0);
  if (!form) return;
  const Mailbox mailbox{attempt.mailbox};
  const std::optional<Mailbox> next = unsubscribe(mailbox, form);
  if (next || !attempt.program.settings.follows_paper) finish_note_atom(attempt, next.value_or(mailbox), form, out);
}

void receive_note_step(Attempt& attempt, LocalTransitions& out) {
  const Mailbox mailbox{attempt.mailbox};
  const Term pattern = mailbox.notes().empty() ? Term() : attempt.argument(0);
  const std::optional<ReceivedNote> received = pattern ? receive_note(mailbox, pattern) : std::nullopt;
  if (!received) return;
  attempt.bind(received->bindings);
  finish_note_atom(attempt, received->rest, received->note, out);
}

void no_note_step(Attempt& attempt, LocalTransitions& out) {
  const Term pattern = sketch(attempt.node().args[0], attempt.context());
  if (no_note({attempt.mailbox}, pattern)) finish_note_atom(attempt, {attempt.mailbox}, pattern, out);
}

// A note with a variable that has no value matches no subscription (cmatchp).
void send_note(Attempt& attempt, LocalTransitions& out) {
  const Term note = attempt.argument(0);
  out.global(broadcast_request(attempt.tag(), note, attempt.finish()));
}

Term with_note(const Program& program, Process process, Term note) {
  const Mailbox next = deliver_note({process.mailbox()}, note);
  if (next.term == process.mailbox()) return process.term;
  if (std::ssize(next.notes()) > program.settings.max_queue) reach_queue_limit(program, "unread notes", {});
  return process.term.with(Process::mailbox_field, next.term);
}

// [snd-note] The paper skips the sender; the interpreters do not.
void distribute_note(const Program& program, const GlobalRequest& move, TermSpan configuration,
                     GlobalTransitions& out) {
  const Term note = move.request[1];
  Configuration next(configuration);
  next[move.mover] = move.request[2];
  const Term* skipped = program.settings.follows_paper ? &next[move.mover] : nullptr;
  for (Term& component : next) {
    if (!note || &component == skipped || !is<Process>(component) || !Process{component}.mailbox()) continue;
    component = program.policy->with_note({component}, note);
  }
  out.step(next, [&] {
    Attempt attempt(program, configuration[move.mover], move.request[0]);
    attempt.finish();
    Label label = attempt.label(RuleName::snd_note, attempt.atom());
    label.communicates = true;
    return label;
  });
}

}  // namespace ravel::toolbus
