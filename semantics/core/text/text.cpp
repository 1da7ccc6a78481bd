#include "semantics/core/text/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ravel {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }
bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

// Writes characters as UTF-8, with one kind of line end and one kind of space.
class Normaliser {
 public:
  void add(char32_t code) {
    const bool ends_crlf = code == '\n' && after_return_;
    after_return_ = code == '\r';
    if (ends_crlf) return;
    append_utf8(text, code == '\r' ? U'\n' : code == 0xA0 ? U' ' : code);
  }
  std::string text;

 private:
  bool after_return_ = false;
};

void decode_utf16(std::string_view bytes, bool big_endian, Normaliser& out) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first * 256U + second : second * 256U + first;
  };
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const char32_t code = unit(at);
    if ((code & 0xFC00U) == 0xD800 && at + 3 < bytes.size() && (unit(at + 2) & 0xFC00U) == 0xDC00) {
      at += 2;
      out.add(0x10000 + ((code - 0xD800) << 10U) + (unit(at) - 0xDC00));
    } else {
      out.add(is_surrogate(code) ? replacement_character : code);
    }
  }
  if (bytes.size() % 2 != 0) out.add(replacement_character);
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = first_character(bytes).bytes;
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

// What Windows saves as Latin-1 has its quotes and dashes where Latin-1 has control codes.
char32_t latin1_character(unsigned char byte) {
  constexpr std::u32string_view windows = U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

// Control codes, and the marks that reorder a line.
bool commands_the_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string decode(std::string_view bytes) {
  Normaliser out;
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    decode_utf16(bytes.substr(2), bytes[0] == '\xFE', out);
    return std::move(out.text);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  const bool utf8 = is_utf8(bytes);
  while (!bytes.empty()) {
    const Character next = utf8 ? first_character(bytes) : Character{latin1_character(bytes[0]), 1};
    out.add(next.code);
    bytes.remove_prefix(next.bytes);
  }
  return std::move(out.text);
}

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {};
  char32_t code = lead & (0x7FU >> bytes);
  for (const char c : text.substr(1, bytes - 1)) {
    if (!is_continuation(c)) return {};
    code = code << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  }
  const char32_t least = bytes == 4 ? 0x10000 : bytes == 3 ? 0x800 : 0x80;
  if (code < least || code > 0x10FFFF || is_surrogate(code)) return {};
  return {code, bytes};
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned followers = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> followers | code >> (6 * followers));
  for (unsigned left = followers; left-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * left) & 0x3FU));
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    if (bytes == 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (code == '\n' || code == '\t') {
      shown += code == '\n' ? "\\n" : "\\t";
    } else if (commands_the_terminal(code)) {
      shown += code < 0x80 ? fmt::format("\\x{:02x}", unsigned{code}) : fmt::format("\\u{:04x}", unsigned{code});
    } else {
      shown += text.substr(0, bytes);
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return shown;
}

std::string abbreviate(std::string_view text, std::size_t width) {
  if (count_characters(text) <= width) return std::string(text);
  if (width == 0) return {};
  std::size_t end = 0;
  for (std::size_t kept = 0; kept + 1 < width; ++kept) {
    ++end;
    while (end < text.size() && is_continuation(text[end])) ++end;
  }
  return std::string(text.substr(0, end)) + "…";
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, ",");
  if (count == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", digits, singular) : fmt::format("{} {}", digits, plural);
}

bool has_extension(std::string_view path, std::string_view extension) {
  const auto lowered = [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; };
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {}, lowered);
}

std::string numbered_name(std::string_view name, std::int64_t instance) {
  return fmt::format("{}[{}]", name, instance);
}

std::string instance_name(std::string_view name, std::int64_t instance) {
  return instance == 1 ? std::string(name) : numbered_name(name, instance);
}

}  // namespace ravel
