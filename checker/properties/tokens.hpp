// The tokens of the property language.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/cursor.hpp"

namespace ravel::properties {

// No word is reserved, since any may be a name in some language. A hyphen is always a token of its own.
// Throws InputError.
std::vector<Token> tokens_of(const SourceFile& file);

bool at_word(const Cursor& cursor, std::string_view word, std::size_t ahead = 0);
bool accept_word(Cursor& cursor, std::string_view word);

// Whether a hyphen and another word follow the last token taken, with no blank among them.
bool at_hyphenation(const Cursor& cursor);
// A name with its hyphens, such as `snd-note`.
std::string take_hyphenated(Cursor& cursor, std::string_view what);

}  // namespace ravel::properties
