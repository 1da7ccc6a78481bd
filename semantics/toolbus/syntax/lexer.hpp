// The words of a T script.
#pragma once

#include <vector>

#include "semantics/core/cursor.hpp"
#include "semantics/core/scanner.hpp"

namespace ravel::toolbus {

// Throws InputError.
std::vector<Token> tokenize(const MappedText& text);

}  // namespace ravel::toolbus
