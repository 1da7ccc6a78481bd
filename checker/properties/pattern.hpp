// Event patterns, such as `msg(take, _)`.
#pragma once

#include "checker/properties/formula.hpp"

namespace ravel {

// A whole text as one pattern, with or without its braces. Throws InputError.
Expression read_pattern(const SourceFile& text);

// A name alone matches the event of that name whatever its arguments.
bool matches(const Expression& pattern, Term event);

// Whether the names are the same, given that `P` and `P[1]` are.
bool name_one_process(std::string_view one, std::string_view other);

}  // namespace ravel
