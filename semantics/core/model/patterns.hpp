// Event patterns, as terms. They are written as the events that they match, with `wildcard()` for any part.
#pragma once

#include <string_view>

#include "semantics/core/terms/term.hpp"

namespace ravel {

// The `_` of a pattern. Its text is `_`.
Term wildcard();

// A pattern that is a bare name, such as `msg`, matches an event of that name whatever its arguments.
bool matches(Term pattern, Term event);

// Whether a name that a user wrote means this one. `w` means each of `w`, `w[1]` and `w[2]`, while `w[1]` means only
// the first two. The same goes for each part of `w.input`. Patterns compare all names so.
bool means_instance(std::string_view written, std::string_view name);

}  // namespace ravel
