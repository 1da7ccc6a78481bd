#include "checker/properties/arithmetic.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::properties {
namespace {

using Unbounded =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

bool is_whole_number(Term value) { return value.is_integer() || is_big_integer(value); }
bool is_number(Term value) { return value.is_real() || is_whole_number(value); }

Unbounded unbounded(Term whole) {
  return whole.is_integer() ? Unbounded(whole.as_integer()) : Unbounded(std::string(whole.head().name()));
}

long double real_of(Term number) {
  if (number.is_real()) return number.as_real();
  if (number.is_integer()) return static_cast<long double>(number.as_integer());
  return std::strtold(std::string(number.head().name()).c_str(), nullptr);
}

std::partial_ordering order_of_numbers(Term left, Term right) {
  if (left.is_integer() && right.is_integer()) return left.as_integer() <=> right.as_integer();
  if (left.is_real() || right.is_real()) return real_of(left) <=> real_of(right);
  return unbounded(left).compare(unbounded(right)) <=> 0;
}

std::partial_ordering order_of_structures(Term left, Term right) {
  check_resources();
  if (left == right) return std::partial_ordering::equivalent;
  if (is_individual(left) && is_individual(right)) return std::partial_ordering::unordered;
  if (is_individual(left)) return order_of_structures(label_of_individual(left), right);
  if (is_individual(right)) return order_of_structures(left, label_of_individual(right));
  if (is_whole_number(left) && is_whole_number(right)) return order_of_numbers(left, right);
  const bool have_one_shape =
      left.size() != 0 && left.size() == right.size() && (left.is_list() ? right.is_list() : right.is(left.head()));
  if (!have_one_shape) return compare(left, right);
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (const auto order = order_of_structures(left[index], right[index]); order != 0) return order;
  }
  return std::partial_ordering::equivalent;
}

}  // namespace

Term calculate(Expression::Kind operation, Term left, Term right) {
  const auto apply = [operation](auto a, auto b) {
    return operation == Expression::Kind::add ? a + b : operation == Expression::Kind::subtract ? a - b : a * b;
  };
  const auto fits = [](const auto& exact) { return exact >= INT64_MIN && exact <= INT64_MAX; };
  if (left.is_integer() && right.is_integer()) {
    const __int128_t exact = apply(__int128_t{left.as_integer()}, __int128_t{right.as_integer()});
    if (fits(exact)) return Term::integer(static_cast<std::int64_t>(exact));
  }
  if (!is_number(left) || !is_number(right)) return {};
  if (left.is_real() || right.is_real()) return Term::real(static_cast<double>(apply(real_of(left), real_of(right))));
  const Unbounded exact = apply(unbounded(left), unbounded(right));
  return fits(exact) ? Term::integer(exact.convert_to<std::int64_t>()) : big_integer(exact.str());
}

std::partial_ordering order_of(Term left, Term right) {
  if (is_number(left) && is_number(right)) return order_of_numbers(left, right);
  if (is_number(left) || is_number(right)) return std::partial_ordering::unordered;
  const auto kind_of = [](Term value) { return (is_individual(value) ? label_of_individual(value) : value).kind(); };
  return kind_of(left) == kind_of(right) ? order_of_structures(left, right) : std::partial_ordering::unordered;
}

}  // namespace ravel::properties
