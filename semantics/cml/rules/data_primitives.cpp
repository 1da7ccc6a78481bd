// Equality, characters, strings, lists, vectors, exceptions and names.
#include <algorithm>
#include <array>

#include "semantics/cml/rules/matching.hpp"
#include "semantics/cml/rules/primitives.hpp"
#include "semantics/cml/rules/show.hpp"
#include "semantics/cml/syntax/integers.hpp"
#include "semantics/cml/syntax/names.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

constexpr std::size_t max_string_size = 1'000'000;

// What a value is, as far as can be told without its type; nothing for one that a constructor made.
std::string_view evident_type(Term value) {
  if (is_whole(value)) return "an integer";
  if (value.is_real()) return "a real";
  if (value.is_string()) return "a string";
  if (value.is(head::character)) return "a character";
  return value.is(head::word) ? "a word" : "";
}

// Equal values are one term.
bool equal(const Term* operands) {
  const Term left = operands[0];
  const Term right = operands[1];
  if (left.is(head::closure)) throw WrongType{"a value that admits equality", left};
  if (left == right) return true;
  const std::string_view type = evident_type(left);
  if (type != evident_type(right)) throw WrongType{type.empty() ? "a value of the left operand's type" : type, right};
  return false;
}

Term concatenation(TermSpan pieces) {
  std::string whole;
  for (const Term piece : pieces) {
    whole += string_of(piece);
    if (whole.size() > max_string_size) throw ResourceExhausted("a string has more than 1,000,000 characters");
  }
  return Term::string(whole);
}

std::string_view slice(Term text, std::int64_t start, std::int64_t length) {
  const auto size = static_cast<std::int64_t>(string_of(text).size());
  if (start < 0 || length < 0 || start + length > size) raise_library("Subscript");
  return text.as_string().substr(static_cast<std::size_t>(start), static_cast<std::size_t>(length));
}

Term character_with_code(const Term* operands) {
  const std::int64_t code = integer_of(operands[0]);
  if (code < 0 || code > 255) raise_library("Chr");
  return character(static_cast<char>(code));
}

Term reversed(const Term* operands) {
  Term list = nil();
  for (const Term element : elements_of(operands[0])) list = cons(element, list);
  return list;
}

Term exception_name(const Term* operands) {
  if (!operands[0].is(head::exception)) throw WrongType{"an exception", operands[0]};
  return operands[0][0][0];
}

Term thread_of(Term value) {
  if (sort_of(value) != sort::thread) throw WrongType{"a thread", value};
  return value;
}

Term checked_unit(const Term* operands) {
  check_unit(operands[0]);
  return unit();
}

constexpr auto data = std::to_array<Primitive>({
    {"equal", 2, [](const Term* a) { return Term::boolean(equal(a)); }},
    {"<>", 2, [](const Term* a) { return Term::boolean(!equal(a)); }},
    {"^", 2,
     [](const Term* a) {
       return concatenation({a, 2});
     }},
    {"concat", 1, [](const Term* a) { return concatenation(elements_of(a[0])); }},
    {"size", 1, [](const Term* a) { return number(string_of(a[0]).size()); }},
    {"sub", 2, [](const Term* a) { return character(slice(a[0], integer_of(a[1]), 1)[0]); }},
    {"substring", 3, [](const Term* a) { return Term::string(slice(a[0], integer_of(a[1]), integer_of(a[2]))); }},
    {"str", 1, [](const Term* a) { return Term::string(std::string(1, character_of(a[0]))); }},
    {"ord", 1, [](const Term* a) { return Term::integer(static_cast<unsigned char>(character_of(a[0]))); }},
    {"chr", 1, character_with_code},
    {"rev", 1, reversed},
    {"vector", 1, [](const Term* a) { return vector_of(elements_of(a[0])); }},
    {"vectorLength", 1, [](const Term* a) { return Term::integer(vector_length(a[0])); }},
    {"vectorSub", 2, [](const Term* a) { return vector_element(a[0], integer_of(a[1])); }},
    {"vectorUpdate", 3, [](const Term* a) { return vector_with(a[0], integer_of(a[1]), a[2]); }},
    {"exnName", 1, exception_name},
    {"show", 1, [](const Term* a) { return printed(a[0]); }},
    {"asUnit", 1, checked_unit},
    {"asEvent", 1, [](const Term* a) { return event_of(a[0]); }},
    {"asChannel", 1, [](const Term* a) { return channel_of(a[0]); }},
    {"asThread", 1, [](const Term* a) { return thread_of(a[0]); }},
    {"threadName", 1, [](const Term* a) { return full_name(thread_of(a[0])).head().as_term(); }},
    {"threadSerial", 1, [](const Term* a) { return serial_number_of(thread_of(a[0])); }},
    {"rightToShutDown", 1, [](const Term*) { return right_to_shut_down(); }},
    {"emptyQueue", 1, [](const Term* a) { return Term::list({a[0]}); }},
});

}  // namespace

std::span<const Primitive> data_primitives() { return data; }

const Primitive& primitive_named(std::string_view name) {
  const auto* const found = std::ranges::find(data, name, &Primitive::name);
  return found != data.end() ? *found : *std::ranges::find(number_primitives(), name, &Primitive::name);
}

}  // namespace ravel::cml
