#include "checker/properties/evaluation.hpp"

#include <algorithm>

#include "checker/properties/pattern.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::properties {
namespace {

bool is_number(Term value) { return value.is_integer() || value.is_real(); }
long double number_of(Term value) {
  return value.is_integer() ? static_cast<long double>(value.as_integer()) : value.as_real();
}

Term reading_of(Term probe, TermSpan sights) {
  for (const Term sight : sights) {
    const TermSpan pairs = sight.args();
    for (std::size_t index = 0; index < pairs.size(); index += 2) {
      if (pairs[index] == probe) return pairs[index + 1];
    }
  }
  return {};
}

Term calculate(Expression::Kind operation, Term left, Term right) {
  const auto apply = [operation](auto a, auto b) {
    return operation == Expression::Kind::add ? a + b : operation == Expression::Kind::subtract ? a - b : a * b;
  };
  if (!is_number(left) || !is_number(right)) return {};
  if (left.is_real() || right.is_real()) {
    return Term::real(static_cast<double>(apply(number_of(left), number_of(right))));
  }
  const __int128_t exact = apply(__int128_t{left.as_integer()}, __int128_t{right.as_integer()});
  if (exact < INT64_MIN || exact > INT64_MAX) throw ResourceExhausted("arithmetic in a property overflows 64 bits");
  return Term::integer(static_cast<std::int64_t>(exact));
}

// No term if any part is unset.
Term value_of(const Expression& expression, TermSpan sights) {
  if (expression.kind == Expression::Kind::literal) return expression.term;
  if (expression.kind == Expression::Kind::probe) return reading_of(expression.term, sights);
  Terms parts;
  for (const Expression& operand : expression.operands) {
    if (!parts.emplace_back(value_of(operand, sights))) return {};
  }
  if (expression.kind == Expression::Kind::compound) return expression.term.with_args(parts);
  return calculate(expression.kind, parts[0], parts[1]);
}

std::partial_ordering order_of(Term left, Term right) {
  if (left.is_integer() && right.is_integer()) return left.as_integer() <=> right.as_integer();
  if (is_number(left) && is_number(right)) return number_of(left) <=> number_of(right);
  return left.kind() == right.kind() ? compare(left, right) : std::partial_ordering::unordered;
}

bool comparison_holds(const Formula& atom, TermSpan sights) {
  const Term left = value_of(atom.expressions[0], sights);
  const Term right = value_of(atom.expressions[1], sights);
  if (!left || !right) return false;
  const std::partial_ordering order = order_of(left, right);
  switch (atom.kind) {
    case Formula::Kind::equal:
      return order == 0;
    case Formula::Kind::unequal:
      return order != 0;
    case Formula::Kind::less:
      return order < 0;
    case Formula::Kind::less_or_equal:
      return order <= 0;
    case Formula::Kind::greater:
      return order > 0;
    default:
      return order >= 0;
  }
}

}  // namespace

bool holds_at(const Formula& formula, const Position& position) {
  const auto holds = [&](const Formula& operand) { return holds_at(operand, position); };
  switch (formula.kind) {
    case Formula::Kind::condition:
      return value_of(formula.expressions[0], position.sights) == Term::boolean(true);
    case Formula::Kind::event:
      return std::ranges::any_of(position.events, [&](Term event) { return matches(formula.pattern, event); });
    case Formula::Kind::negation:
      return !holds(formula.operands[0]);
    case Formula::Kind::conjunction:
      return std::ranges::all_of(formula.operands, holds);
    case Formula::Kind::disjunction:
      return std::ranges::any_of(formula.operands, holds);
    case Formula::Kind::implication:
      return !holds(formula.operands[0]) || holds(formula.operands[1]);
    default:
      return comparison_holds(formula, position.sights);
  }
}

}  // namespace ravel::properties
