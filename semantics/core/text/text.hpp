// Encodings, text that is safe to show, and the phrases that every language writes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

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

// Whether a file's name ends in `extension`, which is in lower case, in letters of either case.
bool has_extension(std::string_view path, std::string_view extension);

// `text_of` each of the parts, with `separator` between them.
template <class Parts, class TextOf = std::identity>
std::string joined(const Parts& parts, std::string_view separator, TextOf text_of = {}) {
  std::string text;
  std::string_view before;
  for (const auto& part : parts) text.append(std::exchange(before, separator)).append(text_of(part));
  return text;
}

// "Phil[2]", as traces show an instance and as properties name it. Instances count from 1.
std::string numbered_name(std::string_view name, std::int64_t instance);
// The same, but the first instance goes by the bare name.
std::string instance_name(std::string_view name, std::int64_t instance);

}  // namespace ravel
