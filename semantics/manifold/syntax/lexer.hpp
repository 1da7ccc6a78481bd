// The tokens of both dialects.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::manifold {

enum class DialectName : std::uint8_t { kernel, v1 };

// Only the kernel has `manifold NAME` and `atomic NAME`, and labels `start` with a source.
DialectName dialect_of(std::span<const MappedText> texts);

// A string's token holds its text as written, since a regular expression has escapes of its own. A bit string is a
// token of kind `character` that starts with its back-quote. A dot that a name follows directly is a keyword, and a
// full stop is a symbol.
std::vector<Token> tokenize(const MappedText& text, DialectName dialect);

bool is_joining_dot(const Token& token);

// The value of a token of kind `string` or `character`. Throws InputError.
Term quoted_value(const Token& token);

}  // namespace ravel::manifold
