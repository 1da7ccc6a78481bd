#include "semantics/toolbus/rules/notes.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

void limit_queue(const Program& program, std::size_t length, std::string_view what, Span where) {
  if (static_cast<std::int64_t>(length) <= program.settings.max_queue) return;
  reach_limit(where, "a process has more than " + std::to_string(program.settings.max_queue) + " " + std::string(what) +
                         " (--max-queue)");
}

void finish_note_atom(Attempt& attempt, Term event, LocalTransitions& out) {
  out.step(attempt.finish(), [&] {
    Label label = attempt.label(rule_of(attempt.node().atom), Symbol(info(attempt.node().atom).name)(shown(event)));
    label.communicates = attempt.node().atom == Atom::rec_note;
    return label;
  });
}

// [distr-nts] [matching-subs]
Term deliver(const Program& program, Process process, Term note) {
  const Mailbox mailbox{process.mailbox()};
  if (std::ranges::none_of(mailbox.subscriptions(), [&](Term form) { return matches(form, note); }))
    return process.term;
  Terms notes(mailbox.notes());
  notes.push_back(note);
  limit_queue(program, notes.size(), "unread notes", {});
  return process.term.with(Process::mailbox_field, mailbox.term.with(1, Term::list(notes)));
}

}  // namespace

// [subscribe] Subscriptions are a multiset. Only unsubscribe could count them, so without it they are a set.
void subscribe(Attempt& attempt, LocalTransitions& out) {
  const Term form = attempt.argument(0);
  if (!form) return;
  const Mailbox mailbox{attempt.mailbox};
  Terms forms(mailbox.subscriptions());
  if (attempt.program.facts.unsubscribes || std::ranges::count(forms, form) == 0) {
    forms.insert(std::ranges::upper_bound(forms, form, CanonicalOrder()), form);
  }
  const auto copies = static_cast<std::size_t>(std::ranges::count(forms, form));
  limit_queue(attempt.program, copies - 1, "copies of one subscription", attempt.node().span);
  attempt.mailbox = Mailbox::of(forms, mailbox.notes());
  finish_note_atom(attempt, form, out);
}

// [unsubscribe] [del-notes] In the paper it is possible only for a subscription that the process has.
void unsubscribe(Attempt& attempt, LocalTransitions& out) {
  const Term form = attempt.argument(0);
  if (!form) return;
  const Mailbox mailbox{attempt.mailbox};
  Terms forms(mailbox.subscriptions());
  if (const auto found = std::ranges::find(forms, form); found != forms.end()) {
    forms.erase(found);
    Terms notes(mailbox.notes());
    notes.erase(std::remove_if(notes.begin(), notes.end(), [&](Term note) { return matches(form, note); }),
                notes.end());
    attempt.mailbox = Mailbox::of(forms, notes);
  } else if (attempt.program.settings.follows_paper) {
    return;
  }
  finish_note_atom(attempt, form, out);
}

// [rec-note] Takes the oldest note that matches.
void receive_note(Attempt& attempt, LocalTransitions& out) {
  const Mailbox mailbox{attempt.mailbox};
  const Term pattern = mailbox.notes().empty() ? Term() : attempt.argument(0);
  if (!pattern) return;
  for (const Term& note : mailbox.notes()) {
    Match found;
    if (!match(pattern, note, found)) continue;
    Terms others(mailbox.notes());
    others.erase(others.begin() + (&note - mailbox.notes().data()));
    attempt.mailbox = Mailbox::of(mailbox.subscriptions(), others);
    attempt.bind(found.left);
    return finish_note_atom(attempt, note, out);
  }
}

// [no-note] [matching-note]
void no_note(Attempt& attempt, LocalTransitions& out) {
  const Term pattern = sketch(attempt.node().args[0], attempt.context());
  if (std::ranges::any_of(Mailbox{attempt.mailbox}.notes(), [&](Term note) { return matches(pattern, note); })) return;
  finish_note_atom(attempt, pattern, out);
}

// A note with a variable that has no value matches no subscription (cmatchp).
void send_note(Attempt& attempt, LocalTransitions& out) {
  const Term note = attempt.argument(0);
  out.global(broadcast_request(attempt.tag(), note, attempt.finish()));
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
    component = program.deliveries.get(component, note, [&] { return deliver(program, {component}, note); });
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
