// Integer and boolean expressions over unknowns, as plain terms. Languages build them and a solver reads them.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/terms/term.hpp"

namespace ravel::symbolic {

enum class Sort : std::uint8_t { integer, boolean };

// An expression is an integer, a boolean, an unknown, or one of these heads applied to expressions.
struct Operators {
  Symbol add{"+"}, subtract{"-"}, multiply{"*"};
  Symbol divide{"/"}, remainder{"mod"};  // as in C: the quotient is rounded towards zero
  Symbol equal{"="}, unequal{"<>"}, less{"<"}, at_most{"<="}, greater{">"}, at_least{">="};
  Symbol both{"and"}, either{"or"}, negation{"not"};
  Symbol choice{"if"};  // if(condition, then, else)
  Symbol unknown{"$unknown"}, call{"$call"};
};

inline const Operators& operators() {
  static const Operators all;
  return all;
}

// Unknowns with equal names and sorts are the same. A name is any term.
inline Term unknown(Sort sort, Term name) { return operators().unknown(Term::integer(static_cast<int>(sort)), name); }

// The result of a function of which nothing is known. `call` is its name applied to expressions.
inline Term uninterpreted(Sort sort, Term call) {
  return operators().call(Term::integer(static_cast<int>(sort)), call);
}

// Of an unknown or an uninterpreted call.
inline Sort sort_of(Term leaf) { return static_cast<Sort>(leaf[0].as_integer()); }
inline Term name_of(Term leaf) { return leaf[1]; }

// What a Model also implements to support `--domain auto`. The command line loads the model without that option,
// solves the conditions, and loads it again with `--domain int=` the usual values and those that it found.
class OpenIntegers {
 public:
  virtual ~OpenIntegers() = default;

  // Boolean expressions in which each integer unknown is a value that the environment supplies. The solver looks for
  // values that make each comparison in them true and false, and each whole condition too.
  virtual std::vector<Term> integer_conditions() const = 0;
  // The integers that the environment supplies as this model was loaded.
  virtual std::vector<std::int64_t> integer_domain() const = 0;
};

}  // namespace ravel::symbolic
