#include "semantics/cml/rules/concurrent.hpp"

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/rules/show.hpp"

namespace ravel::cml {
namespace {

// How a thread goes on after an action that is no `sync`.
const Match& plain_match() {
  static const Match match{.is_event = false};
  return match;
}

// A list of the channels but `used` that the two events enable.
Term other_channels(const std::vector<Match>& ours, const std::vector<Match>& theirs, Term used) {
  Terms all;
  for (const Match& one : ours) {
    if (one.object == used || contains(all, one.object)) continue;
    const auto meets = [&](const Match& other) { return are_partners(one, other) || are_partners(other, one); };
    if (std::ranges::any_of(theirs, meets)) all.push_back(one.object);
  }
  return list_if_any(all);
}

}  // namespace

Draft close_whole(const ActiveThread& stopped) { return stopped.heap.close(stopped.thread, stopped.heap.names()); }

ConcurrentRules::Evaluation ConcurrentRules::closed(const ActiveThread& stopped) const {
  Draft draft = closing_(stopped);
  const Thread& thread = stopped.thread;
  if (settings_.is_mini && thread.action.is(action::end) && thread.name == main_thread()) {
    const Term value = shown(thread.action[0], [&](Term own) { return stopped.heap.label_of(own); });
    draft.component = head::result(thread.name, Term(), value);
  }
  return {draft, stopped.rules};
}

ConcurrentRules::Evaluation ConcurrentRules::start(const Thread& blank, Term function, Term argument) const {
  return closed(evaluator_.start(ActiveThread::of(blank), function, argument));
}

// ⟨π, E[sync ev]⟩ ↦ ⟨π, E[e]⟩ / A. The conditions of A that only this thread knows are set here.
ConcurrentRules::Evaluation ConcurrentRules::resume(const Thread& thread, const Match& match, Term value) const {
  ActiveThread self = ActiveThread::of(thread);
  for (const Term nack : match.nacks) {
    if (Heap::Object* own = self.heap.find(nack)) own->content = set_condition();
  }
  self.rules = match.rules | (match.nacks.empty() ? 0 : only(RuleName::nack));
  return closed(evaluator_.resume(std::move(self), match, value));
}

Change ConcurrentRules::synchronise(const Thread& self, const Match& match, Cause cause, Term value) const {
  const Evaluation after = resume(self, match, value);
  cause.premises |= after.rules;
  return Change{cause.term(), after.draft.term()}.setting(match.nacks);
}

Change ConcurrentRules::begin() const { return {.newcomer = closed(evaluator_.begin()).draft.term()}; }

Change ConcurrentRules::go_on(const Thread& self, const Cause& cause, Term value) const {
  return synchronise(self, plain_match(), cause, value);
}

// [condition] γ ⇝ (), where C(γ) = true
Change ConcurrentRules::match_alone(const Thread& self, const Match& match) const {
  const RuleName rule = match.base == Match::Base::always    ? RuleName::condition
                        : match.base == Match::Base::timeout ? RuleName::timeout
                                                             : RuleName::join;
  return synchronise(self, match, {.rule = rule, .mover = self.name, .site = self.site, .object = match.object},
                     unit());
}

// [rendezvous] (κ!v, κ?) ⇝ ((), v)
std::optional<Change> ConcurrentRules::rendezvous(const Thread& sender, std::size_t send, const Thread& receiver,
                                                  std::size_t receive) const {
  const std::vector<Match> sends = matches_of(sender.action);
  const std::vector<Match> receives = matches_of(receiver.action);
  if (!are_partners(sends[send], receives[receive])) return std::nullopt;
  const Term channel = sends[send].object;
  const Term message = sends[send].payload;
  const Evaluation sent = resume(sender, sends[send], unit());
  const Evaluation received = resume(receiver, receives[receive], message);
  const Cause cause{.rule = RuleName::rendezvous,
                    .mover = sender.name,
                    .site = sender.site,
                    .premises = sent.rules | received.rules,
                    .object = channel,
                    .detail = message,
                    .partner = receiver.name,
                    .partner_site = receiver.site,
                    .alternatives = other_channels(sends, receives, channel)};
  const Change change{cause.term(), sent.draft.term(), received.draft.term()};
  return change.setting(sends[send].nacks).setting(receives[receive].nacks);
}

// [condition], [cell], [sync-var], [mailbox] A thread meets a cell.
std::optional<Change> ConcurrentRules::access(const Thread& self, const Match& match, Cell cell) const {
  const std::optional<Reply> reply = serve(match.payload, cell.content);
  if (!reply) return std::nullopt;
  const Cause cause{rule_of_cell(sort_of(cell.name)), self.name, self.site, 0, cell.name, reply->received};
  Change change = synchronise(self, match, cause, reply->value);
  cell.content = reply->content;
  change.partner = cell.term();
  return change;
}

// A thread belongs to its parent. But where a function spawns itself, however indirectly, the child joins the family
// of that ancestor, so that names stay short.
Term ConcurrentRules::family_of_child(const Thread& parent) const {
  const Term definition = evaluator_.definition_of(parent.action[0]);
  for (Term ancestor = parent.name; ancestor && !settings_.reads_thread_names; ancestor = maker_of(ancestor)) {
    if (label_of(ancestor) == definition) return family_of(ancestor);
  }
  return make_family(sort::thread, definition, parent.name == main_thread() ? Term() : parent.name);
}

// [spawn] ⟨π, E[spawn v]⟩ ⇒ ⟨π, E[()]⟩, ⟨π', v ()⟩. In SML, `spawn` yields π'.
Change ConcurrentRules::spawn(const Thread& parent, Term child) const {
  const Evaluation born = start({.name = child, .site = parent.site}, parent.action[0], parent.action[1]);
  const Evaluation after = resume(parent, plain_match(), child);
  const Cause cause{.rule = RuleName::spawn,
                    .mover = parent.name,
                    .site = parent.site,
                    .premises = born.rules | after.rules,
                    .detail = child};
  return {.cause = cause.term(), .mover = after.draft.term(), .newcomer = born.draft.term()};
}

// [doit] The rest of the top level is set aside, and the main thread starts afresh on the function. The objects that
// the function holds have been shared between the two, or else they stay the main thread's own.
Change ConcurrentRules::doit(const Thread& self) const {
  const Thread caller{doit_caller(), action::await(), self.site, self.stack, self.heap};
  const Term heap = hands_over_heap(self.action) ? self.heap : Term();
  const Evaluation main =
      start({.name = self.name, .site = self.site, .heap = heap, .marks = self.marks, .in_doit = true}, self.action[0],
            unit());
  const Cause cause{RuleName::doit, self.name, self.site, main.rules};
  return {.cause = cause.term(), .mover = main.draft.term(), .newcomer = caller.term()};
}

ConcurrentRules::Evaluation ConcurrentRules::resume_top_level(Thread caller, Term status) const {
  caller.name = main_thread();
  return resume(caller, plain_match(), status);
}

// [doit-returns] No thread can move, so RunCML.doit yields OS.Process.failure. A deadlock after which the top level
// has nothing to do is simply the end of the run.
std::optional<Change> ConcurrentRules::doit_returns(const Thread& caller, bool leaves_blocked_threads) const {
  const Evaluation after = resume_top_level(caller, Term::integer(1));
  if (leaves_blocked_threads && after.draft.has_ended() && !after.draft.published) return std::nullopt;
  const Cause cause{RuleName::doit_returns, main_thread(), caller.site, after.rules};
  return Change{.cause = cause.term(), .mover = Draft{}.term(), .newcomer = after.draft.term()};
}

// [shutdown] RunCML.doit yields the status. If the top level has nothing to do then, the program ends with it.
Change ConcurrentRules::shutdown(const Thread& self, const Thread& caller) const {
  const Term status = self.action[0];
  const Evaluation after = resume_top_level(caller, status);
  const Cause cause{.rule = RuleName::shutdown,
                    .mover = self.name,
                    .site = self.site,
                    .premises = after.rules | only(RuleName::doit_returns),
                    .status = after.draft.has_ended() ? status : Term(),
                    .verdict = status};
  return {.cause = cause.term(), .mover = Draft{}.term(), .newcomer = after.draft.term()};
}

Change fail(const Thread& self) {
  return {Cause{static_cast<RuleName>(index_of(self.action[0])), self.name, self.site}.term(), Draft{}.term()};
}

// A message joins the queue of each port of its channel, or one port becomes a copy of another.
Configuration multicast(Term action, TermSpan configuration) {
  const Term object = action[0];
  const Term wanted = action[1];
  Configuration next(configuration);
  for (Term& component : next) {
    if (sort_of(name_of(component)) != sort::port) continue;
    Cell port = Cell::of(component);
    if (wanted.is(request::copy_to) && port.name == wanted[0]) {
      port.content = Cell::of(configuration[slot_of(object, configuration)]).content;
    } else if (wanted.is(request::multicast) && port.content[0] == object) {
      port.content = enqueued(port.content, wanted[0]);
    }
    component = port.term();
  }
  return next;
}

Term doit_caller() { return make_name(make_family(sort::thread, Term::string("top-level")), 1); }

Configuration without_threads(TermSpan configuration, bool spares_caller) {
  Configuration rest;
  std::ranges::remove_copy_if(configuration, std::back_inserter(rest), [&](Term component) {
    return spares_caller ? is_running(component) : component.is(head::thread);
  });
  return rest;
}

// Each call of RunCML.doit has a thread `main`, and the first that is abandoned stands for them all.
Configuration with_threads_abandoned(TermSpan configuration) {
  Configuration next = without_threads(configuration, true);
  for (const Term thread : configuration) {
    if (!is_running(thread)) continue;
    const Term name = make_name(make_family(sort::other, Term::string("abandoned"), name_of(thread)), 1);
    if (slot_of(name, next) == no_slot)
      insert_component(next, head::abandoned(name, shared_names_in({thread}), thread));
  }
  return next;
}

}  // namespace ravel::cml
