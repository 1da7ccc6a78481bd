// The tokens of Esterel v5.
#pragma once

#include <vector>

#include "semantics/core/text/cursor.hpp"

namespace ravel::esterel::syntax {

// Throws InputError.
std::vector<Token> tokens_of(const SourceFile& file);

}  // namespace ravel::esterel::syntax
