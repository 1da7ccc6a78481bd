// The function δ of B.3.4 on the constants of Mini-CML.
#pragma once

#include <string_view>

#include "semantics/cml/rules/expressions.hpp"
#include "semantics/cml/rules/rule_names.hpp"

namespace ravel::cml {

// What a redex becomes, and by which rule.
struct Reduct {
  RuleName rule;
  Term expression;
  Substitution bound = {};  // the variables that the rule has bound
};

// δ(b, v). What it builds stands at `site`. Throws WrongType where δ is undefined, and Raised for Div and Overflow.
Reduct delta(std::string_view constant, Term value, Term site);
// N v | γ ↪ N (fn a => (v a | γ)), which the slides lack.
Reduct abort_guarded(Term guarded, Term condition, Term site);
// fn p => e, where no program has written it.
Term built_function(Term site, Term pattern, Term body);

}  // namespace ravel::cml
