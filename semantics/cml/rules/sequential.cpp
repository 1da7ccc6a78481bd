#include "semantics/cml/rules/sequential.hpp"

#include "semantics/cml/rules/delta.hpp"
#include "semantics/cml/rules/primitives.hpp"
#include "semantics/cml/rules/show.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

Reduct by_binding(RuleName rule, Term pattern, Term v, Term e, std::string_view mismatch) {
  const std::optional<Substitution> bound = match_pattern(pattern, v);
  if (!bound) raise_library(mismatch);
  return {rule, substituted(e, *bound), *bound};
}

// [beta] E[(fn x => e) v] ↪ E[e[x ↦ v]]
Reduct beta(Term function, Term v) { return by_binding(RuleName::beta, function[1], v, function[2], "Match"); }

// [let] E[let x = v in e] ↪ E[e[x ↦ v]]
Reduct let(Term x, Term v, Term e) { return by_binding(RuleName::let, x, v, e, "Bind"); }

// [always] E[alwaysEvt v] ↪ E[γ ⇒ (fn () => v)], where γ is set
Reduct always(Term v, Term site) {
  const Term yields_v = Term::apply(head::closure, built_function(site, Term(), v).args());
  return {RuleName::always, event::wrap(Term::tuple({event::always(), yields_v}))};
}

// [channel] E[channel ()] ↪ E[κ], where κ is new
Reduct channel(Term v, Term new_channel) {
  check_unit(v);
  return {RuleName::channel, new_channel};
}

// [sync-guarded] E[sync (N v)] ↪ E[sync (v γ)], where γ is new and not set
Reduct sync_guarded(Term v, Term new_condition, Term site) {
  const Term forced = form::application(site, v, event::condition(new_condition));
  return {RuleName::sync_guarded, form::application(site, function_constant("sync"), forced)};
}

// [delta] E[if true then e1 else e2] ↪ E[e1], and likewise for false
Reduct select_branch(Term v, Term e1, Term e2) { return {RuleName::delta, truth_of(v) ? e1 : e2}; }

// C, K, E[redex] ↪ C', K', E[e]. New names come from `heap`, which is the thread's share of C and K.
Reduct reduced(Term redex, Heap& heap) {
  const Term site = redex[0];
  if (redex.is(form::let)) return let(redex[2], redex[1], redex[3]);
  if (redex.is(form::conditional)) return select_branch(redex[1], redex[2], redex[3]);
  if (redex.is(form::abort)) return abort_guarded(redex[1], redex[2], site);
  const Term function = function_of(redex[1]);
  const Term v = redex[2];
  if (!is_function_constant(function)) return beta(function, v);
  const std::string_view constant = function[0].as_string();
  if (constant == "alwaysEvt") return always(v, site);
  if (constant == "channel") return channel(v, heap.make(sort::channel, unit()));
  if (constant == "sync") return sync_guarded(v[0], heap.make(sort::condition, none()), site);
  return delta(constant, v, site);
}

// What a redex asks of the concurrent rules. No term if it reduces alone.
Term action_of(Term redex) {
  if (!redex.is(form::application) || !is_function_constant(redex[1])) return {};
  const std::string_view constant = redex[1][0].as_string();
  const Term v = redex[2];
  if (constant == "spawn") return action::spawn(function_of(v), unit());
  if (constant == "print") return action::print(printed(v));
  return constant == "sync" && !v.is(event::guarded) ? action::sync(event_of(v)) : Term();
}

// Channels and conditions are named after the user's variables.
void lend_names(Term redex, const Substitution& bound, Heap& heap) {
  const Strength strength = redex.is(form::let) ? static_cast<Strength>(index_of(redex[4])) : Strength::hint;
  for (const auto& [variable, value] : bound) {
    if (!variable.as_string().starts_with("%a")) heap.label(value, variable, strength);
  }
}

}  // namespace

ActiveThread SequentialRules::begin() const {
  return evaluate(ActiveThread::of({main_thread()}), {{}, program_.expression});
}

ActiveThread SequentialRules::start(ActiveThread blank, Term function, Term argument) const {
  const Term call = form::application(number(blank.thread.site), function, argument);
  return evaluate(std::move(blank), {{}, call});
}

ActiveThread SequentialRules::resume(ActiveThread stopped, const Match& match, Term value) const {
  const Thread thread = stopped.thread;
  Term e = value;
  if (thread.action.is(action::spawn)) e = unit();
  if (thread.action.is(action::reduce)) e = thread.action[1];
  // [wrapper] ev ⇒ f yields (f e).
  for (auto wrapper = match.wrappers.rbegin(); wrapper != match.wrappers.rend(); ++wrapper) {
    e = form::application(number(thread.site), function_of_wrapper(*wrapper), e);
  }
  return evaluate(std::move(stopped), {thread.stack, e});
}

// ↪*, up to the thread's next action. Under --small-steps, each reduction is one.
ActiveThread SequentialRules::evaluate(ActiveThread self, Focus focus) const {
  Thread& thread = self.thread;
  thread.action = {};
  try {
    for (std::int64_t calls = 0; !thread.action; check_resources()) {
      focus = decomposed(focus);
      const Term redex = focus.expression;
      thread.stack = focus.context;
      if (!is_value(redex)) thread.site = site_of(redex);
      thread.action = is_value(redex) ? action::end(redex) : action_of(redex);
      if (thread.action) break;
      const Reduct reduct = reduced(redex, self.heap);
      lend_names(redex, reduct.bound, self.heap);
      focus.expression = reduct.expression;
      if (settings_.small_steps) {
        thread.action = action::reduce(number(static_cast<RuleId>(reduct.rule)), reduct.expression);
      } else {
        self.rules |= only(reduct.rule);
        if (reduct.rule == RuleName::beta && ++calls > settings_.max_calls) self.exceed_calls(calls - 1, thread.site);
      }
    }
  } catch (const WrongType& wrong) {
    self.get_stuck(wrong, thread.site);
  } catch (const Raised& raised) {
    self.leave_uncaught(raised.packet, thread.site);
  }
  return self;
}

Term SequentialRules::definition_of(Term function) const {
  if (is_function_constant(function)) return thread_label(function[0].as_string());
  const Term runs = function[4];
  if (runs.is(head::closure) && !is_function_constant(runs)) {
    const Term name = definition_of(runs);
    if (name != sort::thread) return name;
  }
  return thread_label(function[3].as_string());
}

}  // namespace ravel::cml
