#include "semantics/esterel/syntax/kernel/operators.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "semantics/core/terms/arithmetic.hpp"
#include "semantics/core/terms/symbolic_terms.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::esterel {
namespace {

template <class Number>
bool in_order(Operator op, Number left, Number right) {
  switch (op) {
    case Operator::less:
      return left < right;
    case Operator::at_most:
      return left <= right;
    case Operator::greater:
      return left > right;
    default:
      return left >= right;
  }
}

Term compute_integer(Operator op, std::int64_t left, std::int64_t right) {
  switch (op) {
    case Operator::add:
      return checked_sum(left, right);
    case Operator::subtract:
      return checked_difference(left, right);
    case Operator::multiply:
      return checked_product(left, right);
    case Operator::minus:
      return checked_difference(0, left);
    case Operator::divide:
      return checked_quotient(left, right);
    case Operator::modulo:
      return checked_quotient(left, right) ? checked_remainder(left, right) : Term();
    default:
      return Term::boolean(in_order(op, left, right));
  }
}

template <class Number>
Term compute_floating(Operator op, Type::Base base, Number left, Number right) {
  switch (op) {
    case Operator::add:
      return floating_value(base, left + right);
    case Operator::subtract:
      return floating_value(base, left - right);
    case Operator::multiply:
      return floating_value(base, left * right);
    case Operator::divide:
      return right == 0 ? Term() : floating_value(base, left / right);
    case Operator::minus:
      return floating_value(base, -left);
    default:
      return Term::boolean(in_order(op, left, right));
  }
}

template <class Number>
bool read_whole(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

Term read_quoted(std::string_view text) {
  MappedText mapped;
  mapped.substitute(text, {});
  Scanner scanner(mapped);
  try {
    const std::string value = scanner.take_quoted();
    return scanner.at_end() ? Term::string(value) : Term();
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

std::string_view spelling(Operator op) {
  static constexpr std::array<std::string_view, 15> spellings = {"+",  "-", "*",  "/",   "mod", "=",   "<>", "<",
                                                                 "<=", ">", ">=", "and", "or",  "not", "-"};
  return spellings[static_cast<std::size_t>(op)];
}

Term floating_value(Type::Base base, double value) {
  if (!std::isfinite(value)) return {};
  if (base == Type::Base::single) {
    if (std::abs(value) > std::numeric_limits<float>::max()) return {};
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), static_cast<float>(value)).ptr;
    std::from_chars(digits.data(), end, value);
  }
  return Term::real(value == 0 ? 0.0 : value);  // -0.0 equals 0.0, so it must be the same term
}

Term compute(Operator op, Type::Base base, Term left, Term right) {
  switch (op) {
    case Operator::equal:
      return Term::boolean(left == right);
    case Operator::unequal:
      return Term::boolean(left != right);
    case Operator::conjunction:
      return left == Term::boolean(true) ? right : left;
    case Operator::disjunction:
      return left == Term::boolean(true) ? left : right;
    case Operator::negation:
      return Term::boolean(left != Term::boolean(true));
    default:
      break;
  }
  if (base == Type::Base::integer) return compute_integer(op, left.as_integer(), right ? right.as_integer() : 0);
  const double first = left.as_real();
  const double second = right ? right.as_real() : 0;
  if (base == Type::Base::real) return compute_floating(op, base, first, second);
  return compute_floating(op, base, static_cast<float>(first), static_cast<float>(second));
}

Term formulate(Operator op, Term left, Term right) {
  if (op == Operator::minus) return symbolic::operators().subtract(Term::integer(0), left);
  const Symbol head(spelling(op));  // symbolic::Operators are spelt as Esterel's
  return op == Operator::negation ? head(left) : head(left, right);
}

Term as_value_of(const Type& type, Term value) {
  const bool is_integer = value.is_integer() && fits_integer(value.as_integer());
  switch (type.base) {
    case Type::Base::boolean:
      return value.is_boolean() ? value : Term();
    case Type::Base::integer:
      return is_integer ? value : Term();
    case Type::Base::single:
    case Type::Base::real:
      if (value.is_integer()) return floating_value(type.base, static_cast<double>(value.as_integer()));
      return value.is_real() ? floating_value(type.base, value.as_real()) : Term();
    case Type::Base::string:
      return value.is_string() ? value : Term();
    default:
      return is_integer || (value.is_application() && value.size() == 0) ? value : Term();
  }
}

Term read_value(std::string_view text) {
  if (text.empty()) return {};
  if (text.front() == '"') return read_quoted(text);
  if (is_letter(text.front())) return std::ranges::all_of(text, is_word_character) ? Term::constant(text) : Term();
  if (text.front() == '+') text.remove_prefix(1);
  if (std::int64_t integer = 0; read_whole(text, integer)) return Term::integer(integer);
  if (text.ends_with('f') || text.ends_with('F')) text.remove_suffix(1);
  double real = 0;
  return read_whole(text, real) ? floating_value(Type::Base::real, real) : Term();
}

}  // namespace ravel::esterel
