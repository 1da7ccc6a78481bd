#include "semantics/manifold/rules/v1/operators.hpp"

#include <cmath>

#include "semantics/core/terms/arithmetic.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {
namespace {

Term failure(Index event, std::string_view cause) { return Symbol(events::names[event])(Term::string(cause)); }

bool is_number(Term value) { return value.is_integer() || value.is_real(); }
long double widened(Term number) {
  return number.is_integer() ? static_cast<long double>(number.as_integer()) : number.as_real();
}

// `%` is integer division, which rounds towards zero, and `mod` is its remainder.
Term real_arithmetic(std::string_view symbol, double left, double right) {
  const double result = symbol == "+"   ? left + right
                        : symbol == "-" ? left - right
                        : symbol == "*" ? left * right
                        : symbol == "/" ? left / right
                        : symbol == "%" ? std::trunc(left / right)
                                        : std::fmod(left, right);
  return std::isfinite(result) ? Term::real(result) : failure(events::bad_number, "overflow");
}

Term integer_arithmetic(std::string_view symbol, std::int64_t left, std::int64_t right) {
  const auto unless_overflowed = [](Term result) { return result ? result : failure(events::bad_number, "overflow"); };
  if (symbol == "+") return unless_overflowed(checked_sum(left, right));
  if (symbol == "-") return unless_overflowed(checked_difference(left, right));
  if (symbol == "*") return unless_overflowed(checked_product(left, right));
  const Term remainder = checked_remainder(left, right);
  if (symbol == "mod") return remainder;
  if (symbol == "/" && remainder != Term::integer(0)) {
    return real_arithmetic(symbol, static_cast<double>(left), static_cast<double>(right));
  }
  return unless_overflowed(checked_quotient(left, right));
}

// [9.1]
Term arithmetic(std::string_view symbol, Term left, Term right) {
  if (!is_number(left) || !is_number(right)) return failure(events::bad_number, "an operand that is not a number");
  const bool divides = symbol == "/" || symbol == "%" || symbol == "mod";
  if (divides && widened(right) == 0) return failure(events::bad_number, "division by zero");
  if (left.is_integer() && right.is_integer()) return integer_arithmetic(symbol, left.as_integer(), right.as_integer());
  return real_arithmetic(symbol, static_cast<double>(widened(left)), static_cast<double>(widened(right)));
}

// [9.2] Any two units are equal or not. Only numbers have an order, and bit strings, which texts are too.
Term comparison(std::string_view symbol, Term left, Term right) {
  std::partial_ordering order = left == right ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
  if (is_number(left) && is_number(right)) {
    order = widened(left) <=> widened(right);
  } else if (has_known_bits(left) && has_known_bits(right)) {
    order = bits_in(left) <=> bits_in(right);
  } else if (symbol != "==" && symbol != "!=") {
    return failure(events::bad_boolean, "operands that have no order");
  }
  if (std::is_eq(order)) return Term::boolean(symbol != "!=" && symbol.ends_with('='));
  return Term::boolean(symbol == "!=" || symbol.starts_with(std::is_lt(order) ? '<' : '>'));
}

}  // namespace

Term apply_operator(std::string_view symbol, TermSpan operands) {
  for (const Term operand : operands) {
    if (failure_in(operand)) return operand;
  }
  if (symbol == "!") {
    if (!operands[0].is_boolean()) return failure(events::bad_boolean, "an operand that is not a boolean");
    return Term::boolean(operands[0] == Term::boolean(false));
  }
  if (operands.size() == 1) return arithmetic("-", Term::integer(0), operands[0]);
  return symbol.find_first_of("<>=") != std::string_view::npos ? comparison(symbol, operands[0], operands[1])
                                                               : arithmetic(symbol, operands[0], operands[1]);
}

std::optional<BadOperands> failure_in(Term result) {
  for (const Index event : {events::bad_number, events::bad_boolean}) {
    if (result.is_application() && result.head().name() == events::names[event])
      return {{event, result[0].as_string()}};
  }
  return std::nullopt;
}

}  // namespace ravel::manifold::v1
