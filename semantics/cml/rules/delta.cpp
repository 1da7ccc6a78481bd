#include "semantics/cml/rules/delta.hpp"

#include "semantics/cml/rules/matching.hpp"
#include "semantics/cml/rules/primitives.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// Writes the right-hand sides of the equations. No program can write the names of its variables.
struct Notation {
  Term site;
  Term a = form::variable(Term::string("%a"));
  Term a2 = form::variable(Term::string("%a2"));

  Term app(Term function, Term argument) const { return form::application(site, function, argument); }
  Term call(std::string_view constant, Term first, Term second) const {
    return app(function_constant(constant), form::pair(site, first, second));
  }
  // N (fn variable => body)
  Term guarded(Term variable, Term body) const { return form::guarded(site, built_function(site, variable[0], body)); }
  // v variable, for the event N v
  Term forced(Term guarded_event, Term variable) const { return app(guarded_event[0], variable); }
};

// δ(guard, v) = N (fn a => v ())
Reduct guard(Term v, const Notation& n) { return {RuleName::guard, n.guarded(n.a, n.app(v, unit()))}; }

// δ(withNack, v) = N (fn a => (v a | a))
Reduct with_nack(Term v, const Notation& n) {
  return {RuleName::with_nack, n.guarded(n.a, form::abort(n.site, n.app(v, n.a), n.a))};
}

// δ(wrap, (N v1, v2)) = N (fn a => wrap (v1 a, v2))
// δ(wrap, (ev, v)) = ev ⇒ v
Reduct wrap(Term pair, const Notation& n) {
  const auto [ev, v] = pair_of(pair);
  if (ev.is(event::guarded)) return {RuleName::wrap_guarded, n.guarded(n.a, n.call("wrap", n.forced(ev, n.a), v))};
  return {RuleName::wrap_event, event::wrap(Term::tuple({event_of(ev), v}))};
}

// δ(choose, (N v1, N v2)) = N (fn a1 => N (fn a2 => choose (v1 a1, v2 a2)))
// δ(choose, (N v, ev)) = N (fn a => choose (v a, ev))
// δ(choose, (ev, N v)) = N (fn a => choose (ev, v a))
// δ(choose, (ev1, ev2)) = ev1 ⊕ ev2
Reduct choose(Term pair, const Notation& n) {
  const auto [left, right] = pair_of(pair);
  if (left.is(event::guarded) && right.is(event::guarded)) {
    const Term both = n.call("choose", n.forced(left, n.a), n.forced(right, n.a2));
    return {RuleName::choose_both_guarded, n.guarded(n.a, n.guarded(n.a2, both))};
  }
  if (left.is(event::guarded)) {
    return {RuleName::choose_left_guarded, n.guarded(n.a, n.call("choose", n.forced(left, n.a), right))};
  }
  if (right.is(event::guarded)) {
    return {RuleName::choose_right_guarded, n.guarded(n.a, n.call("choose", left, n.forced(right, n.a)))};
  }
  return {RuleName::choose_events, event::choice(Term::tuple({event_of(left), event_of(right)}))};
}

// δ(neverEvt, ()) = Λ
Reduct never_evt(Term v) {
  check_unit(v);
  return {RuleName::never_evt, event::never()};
}

// δ(recvEvt, κ) = κ?
Reduct recv_evt(Term channel) { return {RuleName::recv_evt, event::receive(channel_of(channel))}; }

// δ(sendEvt, (κ, v)) = κ!v
Reduct send_evt(Term pair) {
  const auto [channel, v] = pair_of(pair);
  return {RuleName::send_evt, event::send(Term::tuple({channel_of(channel), v}))};
}

bool is_built_at_a_site(Term term) {
  if (term.is(head::closure)) return !is_function_constant(term) && !term[3];
  return !is_value(term) && !term.is(form::variable);
}

// An event is the same wherever the program has applied the rule that built it.
bool are_alike(Term left, Term right) {
  if (left == right) return true;
  check_resources();
  if (!left.is_application() || !right.is(left.head()) || left.size() != right.size()) return false;
  const std::size_t first = is_built_at_a_site(left) ? 1 : 0;
  return std::ranges::equal(left.args().subspan(first), right.args().subspan(first), are_alike);
}

// δ(fst, (v1, v2)) = v1, and so on.
Term on_data(std::string_view constant, Term v) {
  if (constant == "fst") return pair_of(v)[0];
  if (constant == "snd") return pair_of(v)[1];
  if (constant == "not") return Term::boolean(!truth_of(v));
  const Primitive& primitive = primitive_named(constant == "=" ? "equal" : constant == "/" ? "div" : constant);
  const Term result = primitive.arity == 1 ? primitive.apply(&v) : primitive.apply(pair_of(v).data());
  if (result.is(head::large)) raise_library("Overflow");
  if (constant == "=" || constant == "<>") return Term::boolean(are_alike(v[0], v[1]) == (constant == "="));
  return result;
}

}  // namespace

Reduct delta(std::string_view constant, Term value, Term site) {
  if (constant == "neverEvt") return never_evt(value);
  if (constant == "recvEvt") return recv_evt(value);
  if (constant == "sendEvt") return send_evt(value);
  if (constant == "guard") return guard(value, {site});
  if (constant == "withNack") return with_nack(value, {site});
  if (constant == "wrap") return wrap(value, {site});
  if (constant == "choose") return choose(value, {site});
  return {RuleName::delta, on_data(constant, value)};
}

Reduct abort_guarded(Term guarded, Term condition, Term site) {
  const Notation n{site};
  return {RuleName::abort_guarded, n.guarded(n.a, form::abort(site, n.forced(event_of(guarded), n.a), condition))};
}

Term built_function(Term site, Term pattern, Term body) { return form::function(site, pattern, body, Term(), Term()); }

}  // namespace ravel::cml
