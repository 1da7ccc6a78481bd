// The words of a T script.
#pragma once

#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/preprocessor.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::toolbus {

inline PreprocessorSyntax preprocessor_syntax() { return {.line_comments = {"//", "%%"}, .hyphens_in_names = true}; }

// Throws InputError.
std::vector<Token> tokenize(const MappedText& text);

}  // namespace ravel::toolbus
