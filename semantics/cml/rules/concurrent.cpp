#include "semantics/cml/rules/concurrent.hpp"

#include <fmt/core.h>

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/probes.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {
namespace {

RuleSet premises_of(const Match& match) { return match.rules | (match.nacks.empty() ? 0 : only(RuleName::nack)); }

}  // namespace

Configuration ConcurrentRules::initial() const {
  Configuration first(store_.watches());
  const Draft main = start(program_, settings_, {main_thread()}, program_.main, unit()).draft;
  note_spawn(main_thread(), !main.component.is(head::thread), first);
  Terms fresh;
  store_.apply({.newcomer = main.term()}, no_slot, no_slot, first, fresh);
  return first;
}

void ConcurrentRules::local_transitions(Term component, LocalTransitions& out) const {
  if (component.is(head::cell)) out.offer(name_of(component), Side::receiver, number(0));
  if (!component.is(head::thread)) return;
  const Thread thread = Thread::of(component);
  const Term next = thread.action;
  const auto by = [&](RuleName rule) { return Cause{rule, thread.name, thread.site}; };
  if (next.is(action::sync) || next.is(action::access)) {
    offer(component, out);
  } else if (next.is(action::reduce)) {
    report(go_on(component, by(static_cast<RuleName>(index_of(next[0]))), unit()), out);
  } else if (next.is(action::print)) {
    report(go_on(component, {.rule = RuleName::print, .mover = thread.name, .site = thread.site, .detail = next[0]},
                 unit()),
           out);
  } else if (next.is(action::pick)) {
    for (std::size_t each = 0; each < index_of(next[0]); ++each)
      report(go_on(component, by(RuleName::random), number(each)), out);
  } else if (next.is(action::fail) || next.is(action::limit)) {
    fail(thread, out);
  } else {
    out.global(next.is(action::spawn) ? wide::spawn(family_of_child(thread)) : wide::other());
  }
}

// One thread's action yields `value`, and the thread runs up to its next one.
Change ConcurrentRules::go_on(Term thread, Cause cause, Term value) const {
  return synchronise(thread, {.is_event = false}, cause, value);
}

// ⟨π, E[sync ev]⟩ ↦ ⟨π, E[e]⟩ / A, for one of the threads of a synchronisation.
Change ConcurrentRules::synchronise(Term thread, const Match& match, Cause cause, Term value) const {
  const Evaluation after = resume(program_, settings_, Thread::of(thread), match.expression(value), match.nacks);
  cause.premises |= after.rules | premises_of(match);
  return Change{cause.term(), after.draft.term()}.setting(match.nacks).replacing(thread);
}

// What needs a partner is offered. What does not matches now.
void ConcurrentRules::offer(Term thread, LocalTransitions& out) const {
  const Thread self = Thread::of(thread);
  const std::vector<Match> matches = matches_of(self.action);
  for (std::size_t branch = 0; branch < matches.size(); ++branch) {
    const Match& match = matches[branch];
    if (match.base == Match::Base::always) {
      report(synchronise(thread, match, {RuleName::condition, self.name, self.site}, unit()), out);
    } else if (match.base == Match::Base::timeout) {
      report(synchronise(thread, match, {RuleName::timeout, self.name, self.site}, unit()), out,
             settings_.urgent ? Priority::last_resort : Priority::normal);
    } else if (match.base == Match::Base::join) {
      out.global(wide::join(number(branch), match.object));
    } else if (match.base == Match::Base::access && reaches_other_cells(match.payload)) {
      out.global(wide::other());
    } else {
      out.offer(match.object, match.base == Match::Base::receive ? Side::receiver : Side::sender, number(branch));
    }
  }
}

void ConcurrentRules::report(const Change& change, LocalTransitions& out, Priority priority) const {
  if (!change.is_local()) return out.global(change.term(), priority);
  out.step(
      change.mover, [&] { return Cause::of(change.cause).label(program_); }, priority);
}

// [stuck] and [uncaught] are steps of their own, since other threads may move first.
void ConcurrentRules::fail(const Thread& thread, LocalTransitions& out) const {
  const bool is_limit = thread.action.is(action::limit);
  const RuleName rule = is_limit ? RuleName::beta : static_cast<RuleName>(index_of(thread.action[0]));
  const Fault fault{is_limit ? Fault::Kind::limit : Fault::Kind::error,
                    std::string(thread.action.args().back().as_string()), program_.code[thread.site].span};
  out.fail(fault, [&] { return Cause{rule, thread.name, thread.site}.label(program_); });
}

void ConcurrentRules::synchronise(Party sender, Party receiver, Synchronisations& out) const {
  if (receiver.component.is(head::cell)) return access(sender, receiver.component, out);
  communicate(sender, receiver, out);
}

// [rendezvous] (κ!v, κ?) ⇝ ((), v). The explorer pairs only offers of two components, in either order.
void ConcurrentRules::communicate(Party sender, Party receiver, Synchronisations& out) const {
  const Thread from = Thread::of(sender.component);
  const Thread to = Thread::of(receiver.component);
  const Match send = matches_of(from.action)[index_of(sender.tag)];
  const Match receive = matches_of(to.action)[index_of(receiver.tag)];
  if (!rendezvous(send, receive)) return;
  const Evaluation sent = resume(program_, settings_, from, send.expression(unit()), send.nacks);
  const Evaluation received = resume(program_, settings_, to, receive.expression(send.payload), receive.nacks);
  const RuleSet premises = sent.rules | received.rules | premises_of(send) | premises_of(receive);
  const Cause cause{RuleName::rendezvous, from.name, from.site, premises, send.object, send.payload, to.name, to.site};
  Change change{cause.term(), sent.draft.term(), received.draft.term()};
  report(change.setting(send.nacks).setting(receive.nacks).replacing(sender.component, receiver.component), out);
}

// [condition], [cell], [sync-var], [mailbox]: a thread meets a cell.
void ConcurrentRules::access(Party thread, Term cell, Synchronisations& out) const {
  const Thread self = Thread::of(thread.component);
  const Match match = matches_of(self.action)[index_of(thread.tag)];
  Cell after = Cell::of(cell);
  const std::optional<Reply> reply = serve(match.payload, after.content);
  if (!reply) return;
  const Cause cause{rule_of_cell(sort_of(after.name)), self.name, self.site, 0, after.name, reply->received};
  if (match.payload.is(request::enqueue) && queue_length(reply->content) > settings_.max_queue) {
    return out.fail(queue_limit(after.name, self.site), [&] { return cause.label(program_); });
  }
  after.content = reply->content;
  Change change = synchronise(thread.component, match, cause, reply->value);
  change.partner = after.term();
  report(change.replacing(thread.component, cell), out);
}

void ConcurrentRules::report(const Change& change, Synchronisations& out) const {
  if (!change.is_local()) return out.global(change.term());
  out.step(change.mover, change.partner, [&] { return Cause::of(change.cause).label(program_); });
}

Fault ConcurrentRules::queue_limit(Term queue, Address site) const {
  return {Fault::Kind::limit,
          fmt::format("'{}' would hold more than {} (--max-queue)", label_of(queue).as_string(),
                      counted(settings_.max_queue, "message")),
          program_.code[site].span};
}

}  // namespace ravel::cml
