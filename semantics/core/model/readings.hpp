// The values that probes read. They are the program's own values as terms, and never their text: two that differ in
// the program differ here, and numbers are numbers. Three kinds need a form of their own.
#pragma once

#include <string_view>

#include "semantics/core/terms/term.hpp"

namespace ravel {

// An integer that does not fit 64 bits, from its decimal digits, after `-` if it is negative. Its text is just that.
Term big_integer(std::string_view digits);
bool is_big_integer(Term value);

// A value that has an identity and no notation: a thread, a channel, a reference. It equals no other individual.
// Against any other term it stands for its label, so that a property can say `!box = reply`.
Term individual(Term label, Term identity);
bool is_individual(Term value);
inline Term label_of_individual(Term value) { return value[0]; }

// The reading of a name that means several variables at once, such as a variable of two concurrent calls. A property
// looks at each value in turn. Readings with one `group` list their owners in one order, so that `P.Q.X < P.Q.Y`
// compares the variables of one call. A value may be no term, where its owner has not set it.
Term several(Term group, TermSpan values);
bool is_several(Term reading);
inline Term group_of_several(Term reading) { return reading[0]; }
inline TermSpan values_of_several(Term reading) { return reading.args().subspan(1); }

}  // namespace ravel
