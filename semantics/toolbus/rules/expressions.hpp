// The two ways from a written term to a value: substitution (4.5) and interpretation (6.5).
#pragma once

#include <span>

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// What a term may read.
struct Context {
  const Term* registers = nullptr;  // no term where a variable has no value
  const Index* locals = nullptr;    // the register of each Variable::local
  Term self = {};                   // an Identity
  Term now = {};                    // in milliseconds, if the script's text can read it
  bool lists_are_multisets = false;

  Term operator[](const Expr& variable) const { return registers[locals[variable.local]]; }
};

// [substitute] No term if a variable in it has no value.
Term substitute(const Expr& expr, const Context& context);
// The same for several, as a list.
Term substitute(std::span<const Expr> exprs, const Context& context);
// Like substitute, but a variable that has no value stands for itself, as a constant.
Term sketch(const Expr& expr, const Context& context);
// The first variable in these that has no value, or null.
const Expr* first_unset(std::span<const Expr> exprs, const Context& context);

// [interpret] Throws Failure where the paper leaves it undefined.
Term interpret(const Expr& expr, const Context& context);

}  // namespace ravel::toolbus
