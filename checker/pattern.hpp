// Event patterns, such as `msg(take, _)`.
#pragma once

#include "checker/formula.hpp"

namespace ravel {

// A whole text as one pattern, with or without its braces. Throws InputError.
Expression read_pattern(const SourceFile& text);

// `P` in a pattern also matches the process `P[1]`.
bool matches(const Expression& pattern, Term event);

}  // namespace ravel
