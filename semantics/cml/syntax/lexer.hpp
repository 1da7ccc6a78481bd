// The tokens of Standard ML, which Mini-CML shares.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/cursor.hpp"

namespace ravel::cml {

enum class Dialect : std::uint8_t { standard, mini };

// Symbolic and qualified identifiers and type variables are names. A word is an integer token.
std::vector<Token> tokens_of(const SourceFile& file, Dialect dialect);

bool is_literal(const Token& token);
Term literal_value(const Token& token);

}  // namespace ravel::cml
