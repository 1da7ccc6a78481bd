#include "semantics/toolbus/rules/notes.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

Terms appended(TermSpan list, Term last) {
  Terms longer(list);
  longer.push_back(last);
  return longer;
}

Terms without_element(TermSpan list, const Term& element) {
  Terms shorter(list);
  shorter.erase(shorter.begin() + (&element - list.data()));
  return shorter;
}

// [del-notes]
Terms without_matches(TermSpan notes, Term form) {
  Terms rest;
  for (const Term note : notes) {
    if (!does_match(form, note)) rest.push_back(note);
  }
  return rest;
}

}  // namespace

// [subscribe] The process gains a subscription, even one that it has.
Mailbox subscribe(Mailbox mailbox, Term form) {
  return Mailbox::of(appended(mailbox.subscriptions(), form), mailbox.notes());
}

// [unsubscribe] It loses one copy of the subscription, and every unread note that matches it.
std::optional<Mailbox> unsubscribe(Mailbox mailbox, Term form) {
  const TermSpan forms = mailbox.subscriptions();
  const auto found = std::ranges::find(forms, form);
  if (found == forms.end()) return std::nullopt;
  return Mailbox::of(without_element(forms, *found), without_matches(mailbox.notes(), form));
}

// [distr-nts] [matching-subs] A note joins the queue if some subscription matches it.
Mailbox deliver_note(Mailbox mailbox, Term note) {
  if (std::ranges::none_of(mailbox.subscriptions(), [&](Term form) { return does_match(form, note); })) return mailbox;
  return {mailbox.term.with(1, Term::list(appended(mailbox.notes(), note)))};
}

// [rec-note] The oldest note that matches leaves the queue.
std::optional<ReceivedNote> receive_note(Mailbox mailbox, Term pattern) {
  for (const Term& note : mailbox.notes()) {
    Match found;
    if (!match(pattern, note, found)) continue;
    return ReceivedNote{Mailbox::of(mailbox.subscriptions(), without_element(mailbox.notes(), note)), note, found.left};
  }
  return std::nullopt;
}

// [no-note] [matching-note]
bool no_note(Mailbox mailbox, Term pattern) {
  return std::ranges::none_of(mailbox.notes(), [&](Term note) { return does_match(pattern, note); });
}

}  // namespace ravel::toolbus
