// Values as users see them, in events, properties and reports.
#pragma once

#include <functional>
#include <string>

#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

// Gives the label of a thread's own name.
using OwnLabel = std::function<Term(Term)>;

// In full: `Put(1, [2, 3])`. A name is shown by its label alone, so that it does not matter which number it got.
Term shown(Term value, const OwnLabel& own_label = {});
// The same, but values that differ in the program differ here too: names, functions and the library's abstract values.
Term distinctly_shown(Term value);
// What Mini-CML's `print` writes.
inline Term printed(Term value) { return value.is_string() ? value : Term::string(to_text(shown(value))); }

// Briefly, and with whole names.
std::string describe(Term value, const OwnLabel& own_label = {});

}  // namespace ravel::cml
