#include "semantics/cml/transitions.hpp"

#include <fmt/core.h>

#include "semantics/cml/labels.hpp"
#include "semantics/cml/rules/cells.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {

Transitions::Transitions(const Evaluator& evaluator, const Settings& settings, const Store& store)
    : evaluator_(evaluator),
      settings_(settings),
      store_(store),
      rules_(evaluator, settings, [&store](const ActiveThread& stopped) { return store.close(stopped); }) {}

void Transitions::local(Term component, LocalTransitions& out) const {
  if (component.is(head::cell)) out.offer(name_of(component), Side::receiver, number(0));
  if (!component.is(head::thread)) return;
  const Thread self = Thread::of(component);
  const Term next = self.action;
  const auto go_on = [&](RuleName rule, Term value, Term text = {}) {
    const Cause cause{.rule = rule, .mover = self.name, .site = self.site, .detail = text};
    report(store_.prepare(rules_.go_on(self, cause, value), component), out);
  };
  if (next.is(action::sync) || next.is(action::access)) {
    offer(component, out);
  } else if (next.is(action::reduce) || next.is(action::own_access)) {
    go_on(next.is(action::reduce) ? static_cast<RuleName>(index_of(next[0])) : RuleName::cell, unit());
  } else if (next.is(action::print)) {
    go_on(RuleName::print, unit(), next[0]);
  } else if (next.is(action::pick)) {
    for (std::size_t each = 0; each < index_of(next[0]); ++each) go_on(RuleName::random, number(each));
  } else if (next.is(action::limit)) {
    out.fail(fault_of(self), [&] { return label(Cause{RuleName::beta, self.name, self.site}.term()); });
  } else if (next.is(action::spawn)) {
    out.global(global::spawn(rules_.family_of_child(self)));
  } else {
    out.global(global::other(), next.is(action::await) ? Priority::last_resort : Priority::normal);
  }
}

// What needs a partner is offered. What does not matches now.
void Transitions::offer(Term thread, LocalTransitions& out) const {
  const Thread self = Thread::of(thread);
  const std::vector<Match> matches = matches_of(self.action);
  for (std::size_t branch = 0; branch < matches.size(); ++branch) {
    const Match& match = matches[branch];
    if (match.base == Match::Base::always || match.base == Match::Base::timeout) {
      const bool waits = match.base == Match::Base::timeout && settings_.urgent;
      report(store_.prepare(rules_.match_alone(self, match), thread), out,
             waits ? Priority::last_resort : Priority::normal);
    } else if (match.base == Match::Base::join) {
      out.global(global::join(number(branch), match.object));
    } else if (match.base == Match::Base::access && reaches_other_cells(match.payload)) {
      out.global(global::other());
    } else {
      out.offer(match.object, match.base == Match::Base::receive ? Side::receiver : Side::sender, number(branch));
    }
  }
}

// The explorer pairs only the offers of two components, in either order, which is the slides' reordering.
void Transitions::synchronise(Party sender, Party receiver, Synchronisations& out) const {
  if (receiver.component.is(head::cell)) return access(sender, receiver.component, out);
  const std::optional<Change> change = rules_.rendezvous(Thread::of(sender.component), index_of(sender.tag),
                                                         Thread::of(receiver.component), index_of(receiver.tag));
  if (change) report(store_.prepare(*change, sender.component, receiver.component), out);
}

void Transitions::access(Party thread, Term cell, Synchronisations& out) const {
  const Thread self = Thread::of(thread.component);
  const Match match = matches_of(self.action)[index_of(thread.tag)];
  const std::optional<Change> change = rules_.access(self, match, Cell::of(cell));
  if (!change || (match.payload.is(request::enqueue) && refuses_queue(change->partner, change->cause, out))) return;
  report(store_.prepare(*change, thread.component, cell), out);
}

void Transitions::report(const Update& update, LocalTransitions& out, Priority priority) const {
  if (!update.is_local()) return out.global(update.term(), priority);
  const auto make_label = [&] { return label(update.change.cause); };
  out.step(update.change.mover, make_label, priority);
}

void Transitions::report(const Update& update, Synchronisations& out) const {
  if (!update.is_local()) return out.global(update.term());
  out.step(update.change.mover, update.change.partner, [&] { return label(update.change.cause); });
}

Label Transitions::label(Term cause, TermSpan fresh) const {
  return label_for(Cause::of(cause), evaluator_, settings_, fresh);
}

Fault Transitions::fault_of(const Thread& thread) const {
  return {thread.action.is(action::limit) ? Fault::Kind::limit : Fault::Kind::error,
          std::string(thread.action.args().back().as_string()), evaluator_.place(thread.site)};
}

// Reports the limit if this mailbox or port has grown too long.
bool Transitions::refuses_queue(Term cell, Term cause, Collector& out) const {
  const Cell queue = Cell::of(cell);
  if (queue_length(queue.content) <= settings_.max_queue) return false;
  const std::string message = fmt::format("'{}' would hold more than {} (--max-queue)",
                                          label_of(queue.name).as_string(), counted(settings_.max_queue, "message"));
  out.fail({Fault::Kind::limit, message, evaluator_.place(Cause::of(cause).site)}, [&] { return label(cause); });
  return true;
}

}  // namespace ravel::cml
