// Integers, words and reals. An overloaded operator goes by the type of its left operand.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "semantics/cml/rules/primitives.hpp"
#include "semantics/cml/syntax/integers.hpp"

namespace ravel::cml {
namespace {

Term whole_of(Term value) {
  if (!is_whole(value)) throw WrongType{"an integer", value};
  return value;
}

template <class Number>
Number ring_operation(Arithmetic operation, Number left, Number right) {
  if (operation == Arithmetic::add) return left + right;
  return operation == Arithmetic::subtract ? left - right : left * right;
}

template <Arithmetic Operation>
Term arithmetic(const Term* operands) {
  constexpr bool divides = Operation >= Arithmetic::div;
  if (is_whole(operands[0])) return calculate(Operation, operands[0], whole_of(operands[1]));
  if (operands[0].is_real() && !divides) {
    return Term::real(ring_operation(Operation, operands[0].as_real(), real_of(operands[1])));
  }
  if (!operands[0].is(head::word)) throw WrongType{divides ? "an integer" : "a number", operands[0]};
  const std::uint64_t left = word_of(operands[0]);
  const std::uint64_t right = word_of(operands[1]);
  if (!divides) return word(ring_operation(Operation, left, right));
  if (right == 0) raise_library("Div");
  return word(Operation == Arithmetic::div ? left / right : left % right);
}

// An operation of the structure Int overflows even in a program that uses IntInf.
template <Arithmetic Operation>
Term int_arithmetic(const Term* operands) {
  return Term::integer(integer_of(arithmetic<Operation>(operands)));
}

Term negated(const Term* operands) {
  if (operands[0].is_real()) return Term::real(-operands[0].as_real());
  if (operands[0].is(head::word)) return word(0 - word_of(operands[0]));
  return calculate(Arithmetic::subtract, Term::integer(0), whole_of(operands[0]));
}

Term absolute(const Term* operands) {
  if (operands[0].is_real()) return Term::real(std::fabs(operands[0].as_real()));
  return std::is_lt(compare_whole(whole_of(operands[0]), Term::integer(0))) ? negated(operands) : operands[0];
}

std::partial_ordering ordering(const Term* operands) {
  const Term left = operands[0];
  const Term right = operands[1];
  if (is_whole(left)) return compare_whole(left, whole_of(right));
  if (left.is_real()) return left.as_real() <=> real_of(right);
  if (left.is_string()) return left.as_string() <=> string_of(right);
  if (left.is(head::word)) return word_of(left) <=> word_of(right);
  if (!left.is(head::character)) throw WrongType{"a number, a character or a string", left};
  return static_cast<unsigned char>(character_of(left)) <=> static_cast<unsigned char>(character_of(right));
}

Term to_whole(const Term* operands) {
  const double value = real_of(operands[0]);
  if (std::isnan(value)) raise_library("Domain");
  if (std::isinf(value)) raise_library("Overflow");
  return whole_from_real(value);
}

// fmt's notation as the Basis has it: ~ for -, E for e, and no + or leading zero in the exponent.
std::string in_basis_notation(std::string text) {
  if (const std::size_t mark = text.find('e'); mark != std::string::npos) {
    text = text.substr(0, mark) + "E" + std::to_string(std::stoi(text.substr(mark + 1)));
  }
  std::ranges::replace(text, '-', '~');
  return text;
}

// ("FIX", "SCI" or "GEN", digits, real)
Term format_real(const Term* operands) {
  const std::string_view style = string_of(operands[0]);
  const std::int64_t digits = integer_of(operands[1]);
  const double value = real_of(operands[2]);
  if (digits < (style == "GEN" ? 1 : 0) || digits > 1000) raise_library("Size");
  if (std::isnan(value)) return Term::string("nan");
  if (std::isinf(value)) return Term::string(value < 0 ? "~inf" : "inf");
  if (style == "FIX") return Term::string(in_basis_notation(fmt::format("{:.{}f}", value, digits)));
  if (style == "SCI") return Term::string(in_basis_notation(fmt::format("{:.{}e}", value, digits)));
  const std::string text = in_basis_notation(fmt::format("{:.{}g}", value, digits));
  return Term::string(text.find_first_of(".E") == std::string::npos ? text + ".0" : text);
}

Term scan_real(const Term* operands) {
  std::string text(string_of(operands[0]));
  std::ranges::replace(text, '~', '-');
  const std::size_t start = std::min(text.find_first_not_of(" \t\n\r+"), text.size());
  double value = 0;
  const bool found = std::from_chars(text.data() + start, text.data() + text.size(), value).ec == std::errc();
  return found ? head::some(Term::real(value)) : none();
}

template <double (*Function)(double)>
Term of_real(const Term* operands) {
  return Term::real(Function(real_of(operands[0])));
}

template <double (*Function)(double, double)>
Term of_reals(const Term* operands) {
  return Term::real(Function(real_of(operands[0]), real_of(operands[1])));
}

Term shifted(const Term* operands, bool to_the_left) {
  const std::uint64_t bits = word_of(operands[0]);
  const std::uint64_t distance = word_of(operands[1]);
  if (distance >= word_bits) return word(0);
  return word(to_the_left ? bits << distance : bits >> distance);
}

constexpr auto numbers = std::to_array<Primitive>({
    {"+", 2, arithmetic<Arithmetic::add>},
    {"-", 2, arithmetic<Arithmetic::subtract>},
    {"*", 2, arithmetic<Arithmetic::multiply>},
    {"intAdd", 2, int_arithmetic<Arithmetic::add>},
    {"intSubtract", 2, int_arithmetic<Arithmetic::subtract>},
    {"intMultiply", 2, int_arithmetic<Arithmetic::multiply>},
    {"intDiv", 2, int_arithmetic<Arithmetic::div>},
    {"intQuot", 2, int_arithmetic<Arithmetic::quot>},
    {"intNegate", 1, [](const Term* a) { return Term::integer(integer_of(negated(a))); }},
    {"intAbs", 1, [](const Term* a) { return Term::integer(integer_of(absolute(a))); }},
    {"asInt", 1, [](const Term* a) { return Term::integer(integer_of(a[0])); }},
    {"div", 2, arithmetic<Arithmetic::div>},
    {"mod", 2, arithmetic<Arithmetic::mod>},
    {"quot", 2, arithmetic<Arithmetic::quot>},
    {"rem", 2, arithmetic<Arithmetic::rem>},
    {"/", 2, [](const Term* a) { return Term::real(real_of(a[0]) / real_of(a[1])); }},
    {"~", 1, negated},
    {"abs", 1, absolute},
    {"<", 2, [](const Term* a) { return Term::boolean(std::is_lt(ordering(a))); }},
    {"<=", 2, [](const Term* a) { return Term::boolean(std::is_lteq(ordering(a))); }},
    {">", 2, [](const Term* a) { return Term::boolean(std::is_gt(ordering(a))); }},
    {">=", 2, [](const Term* a) { return Term::boolean(std::is_gteq(ordering(a))); }},
    {"intToString", 1, [](const Term* a) { return Term::string(whole_to_string(Term::integer(integer_of(a[0])))); }},
    {"largeToString", 1, [](const Term* a) { return Term::string(whole_to_string(whole_of(a[0]))); }},
    {"real", 1, [](const Term* a) { return Term::real(whole_to_real(whole_of(a[0]))); }},
    {"realToInt", 1, [](const Term* a) { return Term::integer(integer_of(to_whole(a))); }},
    {"realToLarge", 1, to_whole},
    {"formatReal", 3, format_real},
    {"scanReal", 1, scan_real},
    {"realFloor", 1, of_real<std::floor>},
    {"realCeil", 1, of_real<std::ceil>},
    {"realTrunc", 1, of_real<std::trunc>},
    {"realRound", 1, of_real<std::nearbyint>},
    {"sqrt", 1, of_real<std::sqrt>},
    {"sin", 1, of_real<std::sin>},
    {"cos", 1, of_real<std::cos>},
    {"tan", 1, of_real<std::tan>},
    {"asin", 1, of_real<std::asin>},
    {"acos", 1, of_real<std::acos>},
    {"atan", 1, of_real<std::atan>},
    {"exp", 1, of_real<std::exp>},
    {"ln", 1, of_real<std::log>},
    {"log10", 1, of_real<std::log10>},
    {"atan2", 2, of_reals<std::atan2>},
    {"pow", 2, of_reals<std::pow>},
    {"realRem", 2, of_reals<std::fmod>},
    {"wordFromInt", 1, [](const Term* a) { return word(static_cast<std::uint64_t>(integer_of(a[0]))); }},
    {"wordToIntX", 1, [](const Term* a) { return Term::integer(static_cast<std::int64_t>(word_of(a[0]) << 1U) / 2); }},
    {"andb", 2, [](const Term* a) { return word(word_of(a[0]) & word_of(a[1])); }},
    {"orb", 2, [](const Term* a) { return word(word_of(a[0]) | word_of(a[1])); }},
    {"xorb", 2, [](const Term* a) { return word(word_of(a[0]) ^ word_of(a[1])); }},
    {"<<", 2, [](const Term* a) { return shifted(a, true); }},
    {">>", 2, [](const Term* a) { return shifted(a, false); }},
});

}  // namespace

std::span<const Primitive> number_primitives() { return numbers; }

}  // namespace ravel::cml
