// The rules that look at the whole configuration.
#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/cml/rules/probes.hpp"
#include "semantics/cml/rules/stranded.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

// The thread that waits for RunCML.doit to return.
Term caller_name() { return make_name(make_family(sort::thread, Term::string("top-level")), 1); }

const Term failure_status = Term::integer(1);

// Every thread ends. The caller of RunCML.doit, if it is spared, and what properties watch remain.
Configuration without_threads(TermSpan configuration, bool spares_caller) {
  Configuration rest;
  for (const Term component : configuration) {
    if (component.is(head::watch)) {
      rest.push_back(has_ended(component) ? after_end(component) : component);
    } else if (!component.is(head::thread) || (spares_caller && !is_running(component))) {
      rest.push_back(component);
    }
  }
  collect(rest);
  return rest;
}

}  // namespace

Term definition_of(const Program& program, Term closure) {
  const Function& function = program.function_of(closure);
  if (function.runs_capture) {
    const Term captured = closure[*function.runs_capture + 1];
    if (captured.is(head::closure) && program.function_of(captured).is_users) {
      const Term name = definition_of(program, captured);
      if (name != sort::thread) return name;
    }
  }
  return function.name.empty() || !is_letter(function.name[0]) ? sort::thread : Term::string(function.name);
}

void ConcurrentRules::global_transitions(const GlobalRequest& move, TermSpan configuration,
                                         GlobalTransitions& out) const {
  const Term request = move.request;
  if (request.is(head::change))
    return commit(Change::of(request), move.mover, move.partner, Configuration(configuration), out);
  if (request.is(wide::spawn)) return spawn(request[0], move.mover, configuration, out);
  if (request.is(wide::join)) return join(index_of(request[0]), request[1], move.mover, configuration, out);
  const Thread thread = Thread::of(configuration[move.mover]);
  if (thread.action.is(action::access)) return multicast(move.mover, configuration, out);
  if (thread.action.is(action::run)) return doit(move.mover, configuration, out);
  if (!thread.action.is(action::await)) return shutdown(move.mover, configuration, out);
  if (std::ranges::none_of(configuration, is_running)) {
    doit_returns(failure_status, {RuleName::doit_returns, main_thread(), thread.site}, Configuration(configuration),
                 out);
  }
}

void ConcurrentRules::commit(const Change& change, Slot mover, Slot partner, Configuration next, GlobalTransitions& out,
                             Terms fresh) const {
  store_.apply(change, mover, partner, next, fresh);
  out.step(next, [&] { return Cause::of(change.cause).label(program_, fresh); });
}

// A thread belongs to its parent. But where a function spawns itself, however indirectly, the child joins the family
// of that ancestor, or else names would grow without end.
Term ConcurrentRules::family_of_child(const Thread& parent) const {
  const Term definition = definition_of(program_, parent.action[0]);
  for (Term ancestor = parent.name; ancestor && !program_.reads_thread_names; ancestor = maker_of(ancestor)) {
    if (label_of(ancestor) == definition) return family_of(ancestor);
  }
  return make_family(sort::thread, definition, parent.name == main_thread() ? Term() : parent.name);
}

// [spawn] ⟨π, E[spawn v]⟩ ⇒ ⟨π, E[π']⟩, ⟨π', v ()⟩
Change ConcurrentRules::spawn(Term parent, Term child) const {
  Thread self = Thread::of(parent);
  const Evaluation born =
      start(program_, settings_, {.name = child, .site = self.site}, self.action[0], self.action[1]);
  if (born.draft.component || program_.reads_thread_names) self.marks = with_mark(self.marks, child);
  const Evaluation after = resume(program_, settings_, self, child);
  const Cause cause{.rule = RuleName::spawn,
                    .mover = self.name,
                    .site = self.site,
                    .premises = born.rules | after.rules,
                    .detail = child};
  return Change{.cause = cause.term(), .mover = after.draft.term(), .newcomer = born.draft.term()}.replacing(parent);
}

void ConcurrentRules::spawn(Term family, Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Term parent = configuration[slot];
  const std::size_t mark = mark_of(Thread::of(parent).marks, family);
  Configuration next(configuration);
  Term child = free_name(family, mark, next);
  if (index_of(child[0]) > mark + 2) forget_stranded(family, next);
  if (next.size() < configuration.size()) {
    slot = slot_of(name_of(parent), next);
    child = free_name(family, mark, next);
  }
  const Change change = Change::of(changes_.get(parent, child, [&] { return spawn(parent, child).term(); }));
  if (store_.watches_threads()) note_spawn(child, !Draft::of(change.newcomer).component, next);
  commit(change, slot, no_slot, std::move(next), out, {child});
}

// [join] The name of a thread is not given out again while anything knows it, so the thread has ended if it is gone.
void ConcurrentRules::join(std::size_t branch, Term joined, Slot slot, TermSpan configuration,
                           GlobalTransitions& out) const {
  if (slot_of(joined, configuration) != no_slot) return;
  const Term change = changes_.get(configuration[slot], number(branch), [&] {
    const Thread self = Thread::of(configuration[slot]);
    const Cause cause{.rule = RuleName::join, .mover = self.name, .site = self.site, .object = joined};
    return synchronise(configuration[slot], matches_of(self.action)[branch], cause, unit()).term();
  });
  commit(Change::of(change), slot, no_slot, Configuration(configuration), out);
}

// [multicast] A message joins the queue of each port of its channel, or one port becomes a copy of another.
void ConcurrentRules::multicast(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Thread self = Thread::of(configuration[slot]);
  const Term object = self.action[0];
  const Term wanted = self.action[1];
  const Cause cause{.rule = RuleName::multicast, .mover = self.name, .site = self.site, .object = object};
  Configuration next(configuration);
  for (Term& component : next) {
    if (sort_of(name_of(component)) != sort::port) continue;
    Cell port = Cell::of(component);
    if (wanted.is(request::copy_to) && port.name == wanted[0]) {
      port.content = Cell::of(configuration[slot_of(object, configuration)]).content;
    } else if (wanted.is(request::multicast) && port.content[0] == object) {
      port.content = enqueued(port.content, wanted[0]);
    }
    if (queue_length(port.content) > settings_.max_queue) {
      return out.fail(queue_limit(port.name, self.site), [&] { return cause.label(program_); });
    }
    component = port.term();
  }
  const Term change =
      changes_.get(configuration[slot], [&] { return go_on(configuration[slot], cause, unit()).term(); });
  commit(Change::of(change), slot, no_slot, std::move(next), out);
}

// [doit] The rest of the top level is set aside, and the main thread starts afresh on the function.
void ConcurrentRules::doit(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Thread self = Thread::of(configuration[slot]);
  if (slot_of(caller_name(), configuration) != no_slot) {
    return out.fail({Fault::Kind::error, "RunCML.doit is called while CML is running", program_.code[self.site].span},
                    [&] {
                      return Cause{RuleName::stuck, self.name, self.site}.label(program_);
                    });
  }
  const Term change = changes_.get(configuration[slot], [&] {
    const Thread caller{caller_name(), action::await(), self.site, self.stack, self.heap};
    const Thread blank{.name = self.name, .site = self.site, .marks = self.marks};
    const Evaluation main = start(program_, settings_, blank, self.action[0], unit());
    const Cause cause{RuleName::doit, self.name, self.site, main.rules};
    return Change{.cause = cause.term(), .mover = main.draft.term(), .newcomer = caller.term()}
        .replacing(configuration[slot])
        .term();
  });
  commit(Change::of(change), slot, no_slot, Configuration(configuration), out);
}

// [doit-returns] No thread is left, and the top level goes on as the main thread.
void ConcurrentRules::doit_returns(Term status, Cause cause, Configuration configuration,
                                   GlobalTransitions& out) const {
  const Slot slot = slot_of(caller_name(), configuration);
  Thread caller = Thread::of(configuration[slot]);
  caller.name = main_thread();
  const Evaluation after = resume(program_, settings_, caller, status);
  cause.premises = after.rules | only(RuleName::doit_returns);
  Change change{.cause = cause.term(), .mover = Draft{}.term(), .newcomer = after.draft.term()};
  change.replacing(configuration[slot]);
  commit(change, slot, no_slot, std::move(configuration), out);
}

// [shutdown]
void ConcurrentRules::shutdown(Slot slot, TermSpan configuration, GlobalTransitions& out) const {
  const Thread self = Thread::of(configuration[slot]);
  const Cause cause{RuleName::shutdown, self.name, self.site};
  if (self.action.is(action::shutdown) && slot_of(caller_name(), configuration) != no_slot) {
    return doit_returns(self.action[0], cause, without_threads(configuration, true), out);
  }
  out.last_step(without_threads(configuration, false), [&] { return cause.label(program_); });
}

}  // namespace ravel::cml
