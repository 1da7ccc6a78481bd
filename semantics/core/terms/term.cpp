#include "semantics/core/terms/term.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

constexpr std::size_t largest_size = std::size_t{1} << 28U;

std::uint32_t shape_of(Term::Kind kind, std::size_t size) {
  if (size >= largest_size) throw ResourceExhausted("a value grew to hundreds of millions of parts");
  return static_cast<std::uint32_t>(size) << term_store::kind_bits | static_cast<std::uint32_t>(kind);
}

Term compound_term(Term::Kind kind, Term head, TermSpan parts) {
  const std::span words(reinterpret_cast<const std::uint32_t*>(parts.data()), parts.size());
  return Term::from_id(term_store::intern(shape_of(kind, parts.size()), head.id(), words));
}

Term number_term(Term::Kind kind, std::uint64_t bits) {
  const std::array words{low_half(bits), high_half(bits)};
  return Term::from_id(term_store::intern(shape_of(kind, 0), 0, words));
}

std::uint64_t number_bits(const std::uint32_t* node) {
  return pack(node[term_store::header_words + 1], node[term_store::header_words]);
}

// For terms that are not both applications of one head, or both lists.
std::strong_ordering compare_surfaces(Term left, Term right) {
  if (left.kind() != right.kind()) return left.kind() <=> right.kind();
  switch (left.kind()) {
    case Term::Kind::integer:
      return left.as_integer() <=> right.as_integer();
    case Term::Kind::real:
      return std::strong_order(left.as_real(), right.as_real());
    case Term::Kind::string:
      return left.as_string() <=> right.as_string();
    case Term::Kind::application:
      return left.head() == right.head() ? std::strong_ordering::equal : left.head().name() <=> right.head().name();
    default:
      return std::strong_ordering::equal;
  }
}

}  // namespace

Term Term::large_integer(std::int64_t value) { return number_term(Kind::integer, static_cast<std::uint64_t>(value)); }

Term Term::real(double value) {
  if (std::isnan(value)) value = std::numeric_limits<double>::quiet_NaN();
  return number_term(Kind::real, std::bit_cast<std::uint64_t>(value));
}

Term Term::string(std::string_view text) {
  const std::uint32_t shape = shape_of(Kind::string, text.size());
  boost::container::small_vector<std::uint32_t, 32> words((text.size() + 3) / 4, 0);
  if (!text.empty()) std::memcpy(words.data(), text.data(), text.size());
  return Term(term_store::intern(shape, 0, {words.data(), words.size()}));
}

Term Term::boolean(bool value) {
  static const std::array<Term, 2> both{constant("false"), constant("true")};
  return both[value ? 1 : 0];
}

Term Term::constant(std::string_view name) { return apply(Symbol(name), {}); }
Term Term::apply(Symbol head, TermSpan arguments) {
  return compound_term(Kind::application, head.as_term(), arguments);
}
Term Term::list(TermSpan elements) { return compound_term(Kind::list, Term(), elements); }

Term Term::tuple(TermSpan elements) {
  static const Symbol nameless("");
  return apply(nameless, elements);
}

std::int64_t Term::as_large_integer() const { return static_cast<std::int64_t>(number_bits(node())); }
double Term::as_real() const { return std::bit_cast<double>(number_bits(node())); }

std::string_view Term::as_string() const {
  return {reinterpret_cast<const char*>(node() + term_store::header_words), node()[0] >> term_store::kind_bits};
}

Term Term::with_args(TermSpan arguments) const { return compound_term(kind(), Term(node()[1]), arguments); }

Term Term::with(std::size_t index, Term argument) const {
  if ((*this)[index] == argument) return *this;
  TermVector<32> arguments(args());
  arguments[index] = argument;
  return with_args(arguments);
}

// Equal parts have equal ids, so the first pair of parts that differ decides, and no recursion is needed.
std::strong_ordering compare(Term left, Term right) {
  while (left != right) {
    if (const auto order = compare_surfaces(left, right); order != 0) return order;
    const TermSpan left_parts = left.args();
    const TermSpan right_parts = right.args();
    const auto [left_part, right_part] = std::ranges::mismatch(left_parts, right_parts);
    if (left_part == left_parts.end() || right_part == right_parts.end()) return left.size() <=> right.size();
    left = *left_part;
    right = *right_part;
  }
  return std::strong_ordering::equal;
}

}  // namespace ravel
