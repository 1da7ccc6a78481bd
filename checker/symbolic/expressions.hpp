// Telling symbolic expressions from other terms, joining them and taking them apart.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/terms/symbolic_terms.hpp"

namespace ravel::symbolic {

// No sort for a term that is no expression, such as a string or an event.
std::optional<Sort> sort_of_expression(Term term);
// An expression that is more than a literal.
inline bool is_open(Term term) { return term.size() != 0 && sort_of_expression(term); }
bool is_comparison(Term term);

// These fold `true` and `false` away.
Term negated(Term condition);
Term both(Term left, Term right);
Term either(Term left, Term right);

// The distinct expressions within these, each after its parts.
std::vector<Term> subexpressions(TermSpan terms);

}  // namespace ravel::symbolic
