#include "semantics/cml/syntax/values.hpp"

#include <algorithm>
#include <charconv>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

constexpr unsigned branch_bits = 4;
constexpr std::size_t branching = std::size_t{1} << branch_bits;

// By how many bits an index is shifted to choose a branch at the root.
unsigned root_shift(std::int64_t length) {
  unsigned shift = 0;
  while (((length - 1) >> shift) >= static_cast<std::int64_t>(branching)) shift += branch_bits;
  return shift;
}

std::size_t branch(std::int64_t index, unsigned shift) { return static_cast<std::size_t>(index >> shift) % branching; }

unsigned checked_root_shift(Term vector, std::int64_t index) {
  const std::int64_t length = vector_length(vector);
  if (index < 0 || index >= length) raise_library("Subscript");
  return root_shift(length);
}

Term tree_with(Term tree, unsigned shift, std::int64_t index, Term element) {
  const std::size_t place = branch(index, shift);
  return tree.with(place, shift == 0 ? element : tree_with(tree[place], shift - branch_bits, index, element));
}

// 0 if the label is not a numeral.
std::size_t label_number(std::string_view label) {
  std::size_t value = 0;
  std::from_chars(label.data(), label.data() + label.size(), value);
  return value;
}

}  // namespace

Term library_tag(std::string_view name) { return head::tag(Term::string(name), Term::integer(0)); }

void raise_library(std::string_view name) { throw Raised{head::exception(library_tag(name))}; }

Term word(std::uint64_t bits) {
  return head::word(Term::integer(static_cast<std::int64_t>(bits & ((std::uint64_t{1} << word_bits) - 1))));
}

Term character(char value) { return head::character(Term::integer(static_cast<unsigned char>(value))); }

Term none() {
  static const Term value = Term::constant("NONE");
  return value;
}

Term nil() {
  static const Term value = Term::constant("nil");
  return value;
}

Term list_of(TermSpan elements) {
  Term list = nil();
  for (auto element = elements.rbegin(); element != elements.rend(); ++element) list = cons(*element, list);
  return list;
}

void check_unit(Term value) {
  if (value != unit()) throw WrongType{"()", value};
}

std::array<Term, 2> pair_of(Term value) {
  if (!value.is(head::tuple) || value.size() != 2) throw WrongType{"a pair", value};
  return {value[0], value[1]};
}

Term function_of(Term value) {
  if (!value.is(head::closure)) throw WrongType{"a function", value};
  return value;
}

bool truth_of(Term value) {
  static const Term yes = Term::boolean(true);
  static const Term no = Term::boolean(false);
  if (value != yes && value != no) throw WrongType{"true or false", value};
  return value == yes;
}

std::int64_t integer_of(Term value) {
  if (value.is(head::large)) raise_library("Overflow");
  if (!value.is_integer()) throw WrongType{"an integer", value};
  return value.as_integer();
}

double real_of(Term value) {
  if (!value.is_real()) throw WrongType{"a real", value};
  return value.as_real();
}

std::string_view string_of(Term value) {
  if (!value.is_string()) throw WrongType{"a string", value};
  return value.as_string();
}

char character_of(Term value) {
  if (!value.is(head::character)) throw WrongType{"a character", value};
  return static_cast<char>(value[0].as_integer());
}

std::uint64_t word_of(Term value) {
  if (!value.is(head::word)) throw WrongType{"a word", value};
  return static_cast<std::uint64_t>(value[0].as_integer());
}

std::vector<Term> elements_of(Term list) {
  std::vector<Term> elements;
  for (; list != nil(); list = list[0][1]) {
    if (!list.is(head::cons) || !list[0].is(head::tuple) || list[0].size() != 2) throw WrongType{"a list", list};
    elements.push_back(list[0][0]);
  }
  return elements;
}

bool label_precedes(std::string_view left, std::string_view right) {
  const bool both_numerals = is_digit(left[0]) && is_digit(right[0]);
  return both_numerals && left.size() != right.size() ? left.size() < right.size() : left < right;
}

Term record_of(Term labels, TermSpan fields) {
  std::size_t position = 0;
  const auto is_next_numeral = [&](Term label) { return label_number(label.as_string()) == ++position; };
  if (std::ranges::all_of(labels.args(), is_next_numeral)) return Term::tuple(fields);
  Terms parts{labels};
  append(parts, fields);
  return Term::apply(head::record, parts);
}

Term field_of(Term record, Term label) {
  if (record.is(head::tuple)) {
    const std::size_t position = label_number(label.as_string());
    if (position >= 1 && position <= record.size()) return record[position - 1];
  } else if (record.is(head::record)) {
    const TermSpan labels = record[0].args();
    const auto found = std::ranges::find(labels, label);
    if (found != labels.end()) return record[static_cast<std::size_t>(found - labels.begin()) + 1];
  }
  throw WrongType{Term::string("a record with the field '" + std::string(label.as_string()) + "'").as_string(), record};
}

Term vector_of(TermSpan elements) {
  std::vector<Term> level(elements.begin(), elements.end());
  while (level.size() > branching) {
    std::vector<Term> above;
    for (std::size_t start = 0; start < level.size(); start += branching) {
      above.push_back(Term::list(TermSpan(level).subspan(start, std::min(branching, level.size() - start))));
    }
    level = std::move(above);
  }
  return head::vector(number(elements.size()), Term::list(level));
}

std::int64_t vector_length(Term vector) {
  if (!vector.is(head::vector)) throw WrongType{"a vector", vector};
  return vector[0].as_integer();
}

Term vector_element(Term vector, std::int64_t index) {
  unsigned shift = checked_root_shift(vector, index);
  Term tree = vector[1];
  for (; shift != 0; shift -= branch_bits) tree = tree[branch(index, shift)];
  return tree[branch(index, 0)];
}

Term vector_with(Term vector, std::int64_t index, Term element) {
  const unsigned shift = checked_root_shift(vector, index);
  return vector.with(1, tree_with(vector[1], shift, index, element));
}

}  // namespace ravel::cml
