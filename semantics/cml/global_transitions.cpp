// The transitions that need the whole configuration.
#include "semantics/cml/probes.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/transitions.hpp"

namespace ravel::cml {
namespace {

bool offers_timeout(Term component) {
  return component.is(head::thread) &&
         std::ranges::count(matches_of(Thread::of(component).action), Match::Base::timeout, &Match::base) != 0;
}

}  // namespace

template <class Rule>
Update Transitions::remembered(Term thread, Term key, Rule rule) const {
  return Update::of(updates_.get(thread, key, [&] { return store_.prepare(rule(Thread::of(thread)), thread).term(); }));
}

void Transitions::global(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const {
  const Term request = move.request;
  if (request.is(head::update)) return commit(Update::of(request), move.mover, move.partner, configuration, out);
  if (request.is(global::spawn)) return spawn(request[0], move.mover, configuration, out);
  if (request.is(global::join)) return join(request[0], request[1], move.mover, configuration, out);
  const Term next = Thread::of(configuration[move.mover]).action;
  if (next.is(action::access)) return reach_ports(move.mover, configuration, out);
  if (next.is(action::fail)) return end_in_error(move.mover, configuration, out);
  if (next.is(action::await)) return await_threads(move.mover, configuration, out);
  if (!next.is(action::run)) return shutdown(move.mover, configuration, out);
  const Update doit = remembered(configuration[move.mover], {}, [&](const Thread& self) { return rules_.doit(self); });
  commit(doit, move.mover, no_slot, configuration, out);
}

void Transitions::commit(const Update& update, Slot mover, Slot partner, TermSpan configuration, GlobalTransitions& out,
                         Terms fresh) const {
  out.step(store_.apply(update, mover, partner, configuration, fresh),
           [&] { return label(update.change.cause, fresh); });
}

void Transitions::spawn(Term family, Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Term parent = configuration[slot];
  Configuration next(configuration);
  const Term child = store_.name_child(family, Thread::of(parent), next);
  if (slot >= next.size() || next[slot] != parent) slot = slot_of(name_of(parent), next);
  const Update update =
      remembered(parent, child, [&](const Thread& self) { return store_.spawn(rules_, self, child); });
  if (store_.watches_threads()) note_spawn(child, Draft::of(update.change.newcomer).has_ended(), next);
  commit(update, slot, no_slot, next, out, {child});
}

// The name of a thread is not given out again while anything knows it, so the thread has ended if it is gone.
void Transitions::join(Term branch, Term joined, Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  if (slot_of(joined, configuration) != no_slot) return;
  const Update update = remembered(configuration[slot], branch, [&](const Thread& self) {
    return rules_.match_alone(self, matches_of(self.action)[index_of(branch)]);
  });
  commit(update, slot, no_slot, configuration, out);
}

void Transitions::reach_ports(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Update update = remembered(configuration[slot], {}, [&](const Thread& self) {
    const Cause cause{.rule = RuleName::multicast, .mover = self.name, .site = self.site, .object = self.action[0]};
    return rules_.go_on(self, cause, unit());
  });
  const Configuration next = multicast(Thread::of(configuration[slot]).action, configuration);
  for (Slot each = 0; each < next.size(); ++each) {
    if (next[each] != configuration[each] && refuses_queue(next[each], update.change.cause, out)) return;
  }
  commit(update, slot, no_slot, next, out);
}

// An SML program that gets stuck has no meaning, so nothing follows. In Mini-CML the other threads go on.
void Transitions::end_in_error(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Thread self = Thread::of(configuration[slot]);
  const Update update = store_.prepare(fail(self), configuration[slot]);
  const auto make_label = [&] { return label(update.change.cause); };
  if (settings_.halts_on_failure || (Cause::of(update.change.cause).rule == RuleName::stuck && !settings_.is_mini)) {
    return out.fail(fault_of(self), make_label);
  }
  Terms fresh;
  out.erring_step(store_.apply(update, slot, no_slot, configuration, fresh), fault_of(self), make_label);
}

// This is asked only when no thread can move, unless by an urgent timeout.
void Transitions::await_threads(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  if (std::ranges::any_of(configuration, settings_.halts_on_failure ? is_running : offers_timeout)) return;
  const std::optional<Change> change =
      rules_.doit_returns(Thread::of(configuration[slot]), std::ranges::any_of(configuration, is_running));
  if (change) return_from_doit(*change, store_.abandon_threads(configuration), out);
}

void Transitions::return_from_doit(const Change& change, TermSpan configuration, GlobalTransitions& out) const {
  const Slot slot = slot_of(doit_caller(), configuration);
  commit(store_.prepare(change, configuration[slot]), slot, no_slot, configuration, out);
}

void Transitions::shutdown(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Thread self = Thread::of(configuration[slot]);
  Cause cause{RuleName::shutdown, self.name, self.site};
  const Slot caller = slot_of(doit_caller(), configuration);
  if (self.action.is(action::shutdown) && caller != no_slot) {
    return return_from_doit(rules_.shutdown(self, Thread::of(configuration[caller])),
                            store_.shut_down(configuration, true), out);
  }
  cause.status = cause.verdict = self.action[0];
  out.last_step(store_.shut_down(configuration, false), [&] { return label(cause.term()); });
}

}  // namespace ravel::cml
