// Event patterns, as terms. They are written as the events that they match, with `wildcard()` for any part.
#pragma once

#include <string_view>

#include "semantics/core/terms/term.hpp"

namespace ravel {

// The `_` of a pattern. Its text is `_`.
Term wildcard();

// A pattern that is a bare name, such as `msg`, matches an event of that name whatever its arguments.
bool matches(Term pattern, Term event);

// Whether these are equal but for any `[1]`, as `Worker` and `Worker[1]` are. Patterns compare all names so.
bool name_one_process(std::string_view one, std::string_view other);

}  // namespace ravel
