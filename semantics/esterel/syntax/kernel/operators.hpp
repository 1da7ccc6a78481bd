// Esterel's types, and its operators on values that are known or symbolic.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/terms/term.hpp"

namespace ravel::esterel {

struct Type {
  // `invalid` is the type of what had an error, and fits everywhere.
  enum class Base : std::uint8_t { boolean, integer, single, real, string, host, invalid };
  Base base;
  std::string name;
  std::vector<Term> domain = {};  // what the environment may supply

  bool is_floating() const { return base == Base::single || base == Base::real; }
  bool is_numeric() const { return base == Base::integer || is_floating(); }
};

enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  modulo,
  equal,
  unequal,
  less,
  at_most,
  greater,
  at_least,
  conjunction,
  disjunction,
  negation,
  minus,
};

std::string_view spelling(Operator op);
inline bool is_comparison(Operator op) { return op >= Operator::equal && op <= Operator::at_least; }
inline bool is_unary(Operator op) { return op >= Operator::negation; }

// An integer has 32 bits, as in the C that Esterel compiles to.
inline bool fits_integer(std::int64_t value) { return value >= INT32_MIN && value <= INT32_MAX; }
// A `float` is kept as the double with the same shortest decimal, so that 3.14f reads 3.14.
Term floating_value(Type::Base base, double value);

// Whether a value is an expression over unknowns (see semantics/core/terms/symbolic_terms.hpp).
inline bool is_symbolic(Term value) { return value.size() != 0; }
// `left op right`, or `op left`, on known operands of type `base`. No term if the result has no representation.
Term compute(Operator op, Type::Base base, Term left, Term right = {});
// The same as an expression.
Term formulate(Operator op, Term left, Term right = {});

// The value of `type` that `value` stands for, as 1 does for the double 1.0. No term if there is none.
Term as_value_of(const Type& type, Term value);
// A boolean, a number, a name, or a string in quotes with C's escapes. No term if `text` is none of these.
Term read_value(std::string_view text);

}  // namespace ravel::esterel
