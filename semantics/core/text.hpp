// Encodings, and text that is safe to show.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ravel {

// UTF-8 with LF line ends, from UTF-8 with or without a byte-order mark, UTF-16 with one, or Latin-1.
// A no-break space becomes a space.
std::string decode(std::string_view bytes);

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  // 0 if the text does not start with valid UTF-8
};
Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);
std::size_t count_characters(std::string_view text);

// With control characters and broken UTF-8 written as escapes, so that a model cannot command the terminal.
std::string printable(std::string_view text);
// At most `width` characters, with an ellipsis for what is cut.
std::string abbreviate(std::string_view text, std::size_t width);
// "1 state", "2,048 states"
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

}  // namespace ravel
