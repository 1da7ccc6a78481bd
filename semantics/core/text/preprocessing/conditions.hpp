// The integer expressions of #if and #elif.
#pragma once

#include "semantics/core/text/preprocessing/macros.hpp"

namespace ravel::preprocessing {

// As in C, a name that is no macro counts as 0. Throws InputError.
bool condition_holds(const Lexemes& condition, Span directive, Macros& macros);

}  // namespace ravel::preprocessing
