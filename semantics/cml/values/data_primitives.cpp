// Equality, characters, strings, lists, vectors, exceptions and names.
#include <array>

#include "semantics/cml/values/integers.hpp"
#include "semantics/cml/values/names.hpp"
#include "semantics/cml/values/primitives.hpp"
#include "semantics/cml/values/show.hpp"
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

Term of_sort(Term value, Term wanted, std::string_view expected) {
  if (sort_of(value) != wanted) throw WrongType{expected, value};
  return value;
}

Term checked_event(const Term* operands) {
  const std::string_view constructor = operands[0].is_application() ? operands[0].head().name() : "";
  if (!constructor.starts_with('%') || !constructor.ends_with("Evt")) throw WrongType{"an event", operands[0]};
  return operands[0];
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
    {"show", 1, [](const Term* a) { return a[0].is_string() ? a[0] : Term::string(to_text(shown(a[0]))); }},
    {"asEvent", 1, checked_event},
    {"asChannel", 1, [](const Term* a) { return of_sort(a[0], sort::channel, "a channel"); }},
    {"asThread", 1, [](const Term* a) { return of_sort(a[0], sort::thread, "a thread"); }},
    {"threadName", 1,
     [](const Term* a) { return full_name(of_sort(a[0], sort::thread, "a thread")).head().as_term(); }},
    {"rightToShutDown", 1, [](const Term*) { return right_to_shut_down(); }},
    {"emptyQueue", 1, [](const Term* a) { return Term::list({a[0]}); }},
});

}  // namespace

std::span<const Primitive> data_primitives() { return data; }

}  // namespace ravel::cml
