// Values as users see them, in events, properties and reports.
#pragma once

#include <functional>
#include <string>

#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

// `Put(1, [2, 3])`. A name is shown by its label alone, so that it does not matter which number it got.
Term shown(Term value);

// Briefly, and with whole names. `own_label` gives the label of a thread's own name.
std::string describe(Term value, const std::function<Term(Term)>& own_label = {});

}  // namespace ravel::cml
