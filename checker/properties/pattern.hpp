// Reading event patterns, such as `msg(take, _)`.
#pragma once

#include "checker/properties/formula.hpp"
#include "semantics/core/model/patterns.hpp"

namespace ravel {

// A whole text as one pattern, with or without its braces. Throws InputError.
Term read_pattern(const SourceFile& text);

Term pattern_term(const Expression& pattern);

}  // namespace ravel
