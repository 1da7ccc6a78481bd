#include "semantics/cml/rules/expressions.hpp"

#include <array>

#include "semantics/cml/rules/matching.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

const Symbol context_frame{"%context"};  // a form, the position of its hole, the context around it

bool add_matches(Term pattern, Term value, Substitution& out) {
  check_resources();
  if (pattern.is_string()) out.emplace_back(pattern, value);
  if (pattern.is_boolean()) return pattern == value;
  if (!pattern.is(head::tuple)) return true;
  const auto [first, second] = pair_of(value);
  return add_matches(pattern[0], first, out) && add_matches(pattern[1], second, out);
}

bool binds(Term pattern, Term variable) {
  check_resources();
  return pattern == variable || std::ranges::any_of(pattern.args(), [&](Term part) { return binds(part, variable); });
}

// Values are closed, so no variable can be captured.
Term substituted_under(Term pattern, Term body, Substitution substitution) {
  std::erase_if(substitution, [&](const auto& each) { return binds(pattern, each.first); });
  return substituted(body, substitution);
}

// E ::= [] | (E e) | (v E) | (E, e) | (v, E) | let x = E in e | E | γ | if E then e else e
// `spawn` and `sync` are constants, so (v E) covers them. 0 if the form has no operand left to evaluate.
std::size_t next_hole(Term expression) {
  if (expression.is(form::function)) return 0;
  if (!is_value(expression[1])) return 1;
  const bool has_two = expression.is(form::application) || expression.is(form::pair);
  return has_two && !is_value(expression[2]) ? 2 : 0;
}

// What the grammar of values makes of a form whose operands are values. No term if it is a redex.
Term as_value(Term expression) {
  if (expression.is(form::function)) return Term::apply(head::closure, expression.args());
  if (expression.is(form::pair)) return Term::tuple({expression[1], expression[2]});
  if (expression.is(form::guarded)) return event::guarded(expression[1]);
  if (expression.is(form::abort) && !expression[1].is(event::guarded) && is_event(expression[1])) {
    return event::abort(Term::tuple({expression[1], expression[2]}));
  }
  return {};
}

}  // namespace

bool is_value(Term expression) {
  const std::array forms{form::variable, form::function,    form::application, form::pair,
                         form::let,      form::conditional, form::guarded,     form::abort};
  return !expression.is_application() || std::ranges::find(forms, expression.head()) == forms.end();
}

std::optional<Substitution> match_pattern(Term pattern, Term value) {
  Substitution found;
  if (!add_matches(pattern, value, found)) return std::nullopt;
  return found;
}

Term substituted(Term expression, const Substitution& substitution) {
  if (substitution.empty() || is_value(expression)) return expression;
  check_resources();
  const auto inside = [&](Term part) { return substituted(part, substitution); };
  const Term e = expression;
  if (e.is(form::variable)) {
    const auto found = std::ranges::find(substitution, e[0], &Substitution::value_type::first);
    return found == substitution.end() ? e : found->second;
  }
  if (e.is(form::function)) {
    return form::function(e[0], e[1], substituted_under(e[1], e[2], substitution), e[3], inside(e[4]));
  }
  if (e.is(form::let)) return form::let(e[0], inside(e[1]), e[2], substituted_under(e[2], e[3], substitution), e[4]);
  Terms parts;
  std::ranges::transform(e.args(), std::back_inserter(parts), inside);
  return e.with_args(parts);
}

Focus decomposed(Focus focus) {
  while (true) {
    const auto [context, expression] = focus;
    if (is_value(expression)) {
      if (!context) return focus;
      focus = {context[2], context[0].with(index_of(context[1]), expression)};
    } else if (const std::size_t hole = next_hole(expression); hole != 0) {
      focus = {context_frame(expression.with(hole, Term()), number(hole), context), expression[hole]};
    } else if (const Term value = as_value(expression)) {
      focus.expression = value;
    } else {
      return focus;
    }
  }
}

}  // namespace ravel::cml
