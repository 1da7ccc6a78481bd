#include "semantics/cml/syntax/integers.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

using Large = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
__extension__ using Wide = __int128;

Large large_of(Term whole) {
  return whole.is_integer() ? Large(whole.as_integer()) : Large(std::string(whole[0].as_string()));
}

Term term_of(const Large& value) {
  constexpr std::size_t most_bits = 100'000;
  if (value >= min_int && value <= max_int) return Term::integer(value.convert_to<std::int64_t>());
  if (msb(abs(value)) > most_bits) throw ResourceExhausted("an integer has more than 100,000 bits");
  return head::large(Term::string(value.str()));
}

template <class Number>
Number exactly(Arithmetic operation, const Number& left, const Number& right) {
  if (operation == Arithmetic::add) return left + right;
  if (operation == Arithmetic::subtract) return left - right;
  if (operation == Arithmetic::multiply) return left * right;
  if (right == 0) raise_library("Div");
  const Number remainder = left % right;
  // div and mod round down, where quot and rem round towards zero.
  const bool rounded_up = remainder != 0 && (remainder < 0) != (right < 0);
  if (operation == Arithmetic::rem) return remainder;
  if (operation == Arithmetic::mod) return rounded_up ? remainder + right : remainder;
  return left / right - (operation == Arithmetic::div && rounded_up ? 1 : 0);
}

}  // namespace

Term calculate(Arithmetic operation, Term left, Term right) {
  if (left.is_integer() && right.is_integer()) {
    const Wide result = exactly<Wide>(operation, left.as_integer(), right.as_integer());
    if (result >= min_int && result <= max_int) return Term::integer(static_cast<std::int64_t>(result));
  }
  return term_of(exactly(operation, large_of(left), large_of(right)));
}

std::strong_ordering compare_whole(Term left, Term right) {
  if (left.is_integer() && right.is_integer()) return left.as_integer() <=> right.as_integer();
  return large_of(left).compare(large_of(right)) <=> 0;
}

Term integer_from_digits(std::string_view digits, int base, bool is_negative) {
  Large value = 0;
  for (const char digit : digits) value = value * base + (digit <= '9' ? digit - '0' : (digit | ' ') - 'a' + 10);
  return term_of(is_negative ? -value : value);
}

std::string whole_to_string(Term value) {
  std::string text = value.is_integer() ? std::to_string(value.as_integer()) : std::string(value[0].as_string());
  if (text[0] == '-') text[0] = '~';
  return text;
}

double whole_to_real(Term value) {
  return value.is_integer() ? static_cast<double>(value.as_integer()) : large_of(value).convert_to<double>();
}

Term whole_from_real(double value) { return term_of(Large(value)); }

}  // namespace ravel::cml
