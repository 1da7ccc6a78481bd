// The internal syntax of Mini-CML (B.2) as terms, with substitution and evaluation contexts (B.3).
//
// A term with none of the heads in `form` is a value, and values are closed. Event values are in matching.hpp.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "semantics/cml/rules/components.hpp"

namespace ravel::cml {

// Each but a variable starts with its Site. The operands that are evaluated first come next.
namespace form {
inline const Symbol variable{"%variable"};        // x, as a string
inline const Symbol function{"%fn"};              // fn p => e: site, p, e, name, the variable that it runs if any
inline const Symbol application{"%application"};  // site, e1, e2
inline const Symbol pair{"%pair"};                // site, e1, e2
inline const Symbol let{"%let"};                  // let p = e1 in e2: site, e1, p, e2, the Strength of p's labels
inline const Symbol conditional{"%if"};           // site, e1, e2, e3
inline const Symbol guarded{"%N"};                // N e: site, e
inline const Symbol abort{"%abort"};              // e | γ: site, e, γ
}  // namespace form

// As a value, `fn p => e` has the head `head::closure` and the parts of its form. A function constant has that head
// and one part, its name.
inline Term function_constant(std::string_view name) { return head::closure(Term::string(name)); }
inline bool is_function_constant(Term value) { return value.is(head::closure) && value.size() == 1; }

bool is_value(Term expression);
inline Site site_of(Term expression) { return index_of(expression[0]); }

// Variables, as strings, with their values.
using Substitution = std::vector<std::pair<Term, Term>>;

// A pattern is a variable's string, true, false, a tuple of two patterns, or no term, which matches anything.
// Nothing if a boolean differs. Throws WrongType if a value is not a pair.
std::optional<Substitution> match_pattern(Term pattern, Term value);
// e[x ↦ v]
Term substituted(Term expression, const Substitution& substitution);

// E[e]. The context is a chain of forms with a hole, the innermost first; no term is [].
struct Focus {
  Term context;
  Term expression;
};

// The same term, split so that the expression is a redex, or else is a value and the context is [].
Focus decomposed(Focus focus);

}  // namespace ravel::cml
