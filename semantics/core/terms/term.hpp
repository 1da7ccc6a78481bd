// Hash-consed terms: the one kind of value that configurations, events and properties are made of.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <compare>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "semantics/core/terms/term_store.hpp"

namespace ravel {

class Term;
class Symbol;
using TermSpan = std::span<const Term>;

// An immutable value in 32 bits. Equal terms have equal ids, and any thread may make or read one.
// Ids depend on the order of discovery, so nothing that a user sees may depend on them: order terms with `compare`.
// The accessors are always inlined, since in a large unit the compiler gives up on them, and rules use little else.
class Term {
 public:
  enum class Kind : std::uint8_t { none, integer, real, string, application, list };

  // No term. It converts to false, and may stand as an argument, for instance for an unset variable.
  constexpr Term() = default;

  [[gnu::always_inline]] static Term integer(std::int64_t value) {
    const bool fits_in_id = value >= -small_limit && value < small_limit;
    return fits_in_id ? Term(static_cast<std::uint32_t>(value) << 1U | 1U) : large_integer(value);
  }
  static Term real(double value);
  static Term string(std::string_view text);
  static Term boolean(bool value);
  static Term constant(std::string_view name);
  static Term apply(Symbol head, TermSpan arguments);
  static Term list(TermSpan elements);
  static Term list(std::initializer_list<Term> elements) { return list(TermSpan(elements)); }
  // An application without a name, printed as (a, b).
  static Term tuple(TermSpan elements);
  static Term tuple(std::initializer_list<Term> elements) { return tuple(TermSpan(elements)); }
  static constexpr Term from_id(std::uint32_t id) { return Term(id); }

  constexpr std::uint32_t id() const { return id_; }
  constexpr explicit operator bool() const { return id_ != 0; }
  friend constexpr bool operator==(Term, Term) = default;

  [[gnu::always_inline]] Kind kind() const {
    if (is_small()) return Kind::integer;
    return id_ == 0 ? Kind::none : static_cast<Kind>(node()[0] & term_store::kind_mask);
  }
  bool is_integer() const { return kind() == Kind::integer; }
  bool is_real() const { return kind() == Kind::real; }
  bool is_string() const { return kind() == Kind::string; }
  [[gnu::always_inline]] bool is_application() const { return kind() == Kind::application; }
  bool is_list() const { return kind() == Kind::list; }
  bool is_boolean() const { return *this == boolean(true) || *this == boolean(false); }
  // Whether this is an application of `head`.
  bool is(Symbol head) const;

  [[gnu::always_inline]] std::int64_t as_integer() const {
    return is_small() ? static_cast<std::int32_t>(id_) >> 1 : as_large_integer();
  }
  double as_real() const;
  std::string_view as_string() const;
  Symbol head() const;

  // The arguments of an application or the elements of a list; empty for any other term. Never invalidated.
  [[gnu::always_inline]] TermSpan args() const {
    if (kind() < Kind::application) return {};
    return {reinterpret_cast<const Term*>(node() + term_store::header_words), node()[0] >> term_store::kind_bits};
  }
  std::size_t size() const { return args().size(); }
  [[gnu::always_inline]] Term operator[](std::size_t index) const {
    return Term(node()[term_store::header_words + index]);
  }
  // The same application or list with other arguments.
  Term with_args(TermSpan arguments) const;
  Term with(std::size_t index, Term argument) const;

 private:
  static constexpr std::int64_t small_limit = std::int64_t{1} << 30;

  constexpr explicit Term(std::uint32_t id) : id_(id) {}
  static Term large_integer(std::int64_t value);
  std::int64_t as_large_integer() const;
  bool is_small() const { return (id_ & 1U) != 0; }
  [[gnu::always_inline]] const std::uint32_t* node() const { return term_store::node(id_); }

  std::uint32_t id_ = 0;
};

// A vector of terms that is usually on the stack, and that passes for a TermSpan.
template <std::size_t Inline>
class TermVector : public boost::container::small_vector<Term, Inline> {
 public:
  using boost::container::small_vector<Term, Inline>::small_vector;
  explicit TermVector(TermSpan terms) { this->assign(terms.data(), terms.data() + terms.size()); }
  operator TermSpan() const { return {this->data(), this->size()}; }  // NOLINT(google-explicit-constructor)
};
using Terms = TermVector<12>;

// The name of an application. Make one once, as in `const Symbol msg{"msg"}`, and then write `msg(a, b)`.
class Symbol {
 public:
  explicit Symbol(std::string_view name) : name_(Term::string(name)) {}
  explicit Symbol(Term string) : name_(string) {}

  std::string_view name() const { return name_.as_string(); }
  Term as_term() const { return name_; }
  friend bool operator==(Symbol, Symbol) = default;

  Term operator()(std::same_as<Term> auto... arguments) const {
    const std::array<Term, sizeof...(arguments)> all{arguments...};
    return Term::apply(*this, all);
  }

 private:
  Term name_;
};

inline Symbol Term::head() const { return Symbol(Term(node()[1])); }
[[gnu::always_inline]] inline bool Term::is(Symbol head) const {
  return is_application() && node()[1] == head.as_term().id();
}

// A total order by structure, the same in every run.
std::strong_ordering compare(Term left, Term right);
struct CanonicalOrder {
  bool operator()(Term left, Term right) const { return compare(left, right) < 0; }
};

// The canonical text, such as `msg(take, [1, "a"])`. A binary head that is no word is infix: `X := 3`.
std::string to_text(Term term);
// A string in double quotes, with C's escapes for quotes, backslashes and control characters.
std::string quote(std::string_view text);

inline std::size_t hash_value(Term term) { return term.id(); }

}  // namespace ravel

template <>
struct std::hash<ravel::Term> {
  std::size_t operator()(ravel::Term term) const noexcept { return term.id(); }
};
