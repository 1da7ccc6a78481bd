#include "semantics/core/text/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

struct Lookalike {
  std::u32string_view characters;
  std::string_view kind;
  std::string_view plain;
};
constexpr std::array<Lookalike, 12> lookalikes{{
    {U"“”„‟″«»", "typographic quote", "\""},
    {U"‘’‚‛′´", "typographic quote", "'"},
    {U"‐‑‒–—―−\u00AD", "typographic dash", "-"},
    {U"→⟶➔↦", "arrow", "->"},
    {U"⇒⟹", "arrow", "=>"},
    {U"←⟵", "arrow", "<-"},
    {U"≤", "mathematical sign", "<="},
    {U"≥", "mathematical sign", ">="},
    {U"∗×", "mathematical sign", "*"},
    {U"‖∥", "mathematical sign", "||"},
    {U"·⋅", "raised dot", "."},
    {U"…", "ellipsis", "..."},
}};

std::string complaint_about(char32_t code, std::string_view text) {
  for (const Lookalike& each : lookalikes) {
    if (each.characters.find(code) == std::u32string_view::npos) continue;
    return fmt::format("{} {} (U+{:04X}), as pasted from a document; write {} instead", each.kind, text, unsigned{code},
                       each.plain);
  }
  if (code == 0) return "unexpected NUL character; is this a binary file, or UTF-16 without a byte-order mark?";
  if (code > ' ' && code < 0x7F) return fmt::format("unexpected character '{}'", text);
  return fmt::format("unexpected character '{}' (U+{:04X})", text, unsigned{code});
}

bool is_unicode_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x2028 || code == 0x2029 || code == 0x202F ||
         code == 0x205F || code == 0x3000 || code == 0xFEFF;
}

int digit_value(char c) {
  if (is_digit(c)) return c - '0';
  return is_letter(c) ? (c | 0x20) - 'a' + 10 : 99;
}

}  // namespace

MappedText::MappedText(const SourceFile& file) {
  copy(file.text, {file.id, 0, static_cast<std::uint32_t>(file.text.size())});
}

void MappedText::copy(std::string_view text, Span origin) {
  Piece* last = pieces_.empty() ? nullptr : &pieces_.back();
  if (last != nullptr && last->verbatim && last->origin.file == origin.file && last->origin.end == origin.begin) {
    last->origin.end = origin.end;
  } else {
    pieces_.push_back({text_.size(), origin, true});
  }
  text_ += text;
}

void MappedText::substitute(std::string_view text, Span origin) {
  if (pieces_.empty() || pieces_.back().verbatim || pieces_.back().origin != origin) {
    pieces_.push_back({text_.size(), origin, false});
  }
  text_ += text;
}

const MappedText::Piece& MappedText::piece_at(std::size_t offset) const {
  return *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::begin) - 1);
}

Span MappedText::origin(std::size_t begin, std::size_t end) const {
  if (pieces_.empty()) return {};
  const auto character_at = [this](std::size_t offset) {
    const Piece& piece = piece_at(offset);
    if (!piece.verbatim) return piece.origin;
    const auto at = static_cast<std::uint32_t>(piece.origin.begin + offset - piece.begin);
    return Span{piece.origin.file, std::min(at, piece.origin.end), std::min(at + 1, piece.origin.end)};
  };
  const Span first = character_at(begin);
  return end > begin ? join(first, character_at(end - 1)) : Span{first.file, first.begin, first.begin};
}

bool Scanner::accept(std::string_view text) {
  if (!looking_at(text)) return false;
  offset_ += text.size();
  return true;
}

std::string_view Scanner::accept_any(std::span<const std::string_view> symbols) {
  for (const std::string_view symbol : symbols) {
    if (accept(symbol)) return symbol;
  }
  return {};
}

bool Scanner::skip_blanks() {
  const std::size_t start = offset_;
  for (;;) {
    take_while(is_blank);
    const Character next = first_character(text_.substr(offset_));
    if (!is_unicode_space(next.code)) return offset_ > start;
    offset_ += next.bytes;
  }
}

bool Scanner::skip_line_comment(std::string_view opener) {
  if (!accept(opener)) return false;
  take_while([](char c) { return c != '\n'; });
  return true;
}

bool Scanner::skip_block_comment(std::string_view opener, std::string_view closer, bool nests) {
  const std::size_t start = offset_;
  if (!accept(opener)) return false;
  for (std::size_t depth = 1; depth > 0;) {
    if (at_end()) {
      throw InputError(source_->origin(start, start + opener.size()),
                       fmt::format("this comment is never closed; expected '{}'", closer));
    }
    if (accept(closer)) {
      --depth;
    } else if (nests && accept(opener)) {
      ++depth;
    } else {
      ++offset_;
    }
  }
  return true;
}

bool Scanner::accept_fraction() {
  if (!is_digit(peek(1)) || !accept(".")) return false;
  take_while(is_digit);
  return true;
}

bool Scanner::accept_exponent() {
  const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if ((peek() != 'e' && peek() != 'E') || !is_digit(peek(1 + sign))) return false;
  offset_ += 1 + sign;
  take_while(is_digit);
  return true;
}

std::string Scanner::take_quoted() {
  const std::size_t start = offset_;
  const char quote = advance();
  std::string value;
  while (peek() != quote) {
    if (at_end() || peek() == '\n') {
      const bool closed_typographically = value.find("”") != std::string::npos;
      throw InputError(span_from(start), closed_typographically
                                             ? "this string ends in a typographic quote ” (U+201D); write \" instead"
                                             : "this string is not closed on its line");
    }
    if (peek() == '\\') {
      take_escape(value);
    } else {
      value += advance();
    }
  }
  advance();
  return value;
}

void Scanner::skip_quoted() {
  advance();
  while (!at_end() && peek() != '\n' && !accept("\"")) {
    if (advance() == '\\') advance();
  }
}

void Scanner::take_escape(std::string& value) {
  const std::size_t start = offset_++;
  if (at_end() || accept("\n")) return;
  const std::size_t named = std::string_view("ntrabfv\\\"'?").find(peek());
  if (named != std::string_view::npos) {
    value += "\n\t\r\a\b\f\v\\\"'?"[named];
    advance();
    return;
  }
  const int base = accept("x") ? 16 : 8;
  int code = 0;
  int digits = 0;
  for (; digits < (base == 16 ? 2 : 3) && digit_value(peek()) < base; ++digits)
    code = code * base + digit_value(advance());
  if (digits == 0 || code > 255) {
    if (digits == 0 && base == 8) offset_ += std::max<std::size_t>(first_character(text_.substr(offset_)).bytes, 1);
    throw InputError(span_from(start),
                     fmt::format("unknown escape '{}'; write \\\\ for a backslash", text_from(start)));
  }
  value += static_cast<char>(code);
}

void Scanner::reject_character() {
  const std::size_t start = offset_;
  if (at_end()) throw InputError(span_from(start), "unexpected end of the text");
  const Character here = first_character(text_.substr(offset_));
  offset_ += std::max<std::size_t>(here.bytes, 1);
  throw InputError(span_from(start), complaint_about(here.bytes == 0 ? 0xFFFD : here.code, text_from(start)));
}

std::int64_t parse_integer(std::string_view digits, Span where, int base) {
  std::int64_t value = 0;
  const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (problem == std::errc::result_out_of_range) throw InputError(where, "this integer does not fit in 64 bits");
  if (problem != std::errc() || end != digits.data() + digits.size()) {
    throw InputError(where, fmt::format("'{}' is not an integer", digits));
  }
  return value;
}

double parse_real(std::string_view digits, Span where) {
  double value = 0;
  const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (problem == std::errc::result_out_of_range) throw InputError(where, "this number is out of the range of reals");
  if (problem != std::errc() || end != digits.data() + digits.size()) {
    throw InputError(where, fmt::format("'{}' is not a number", digits));
  }
  return value;
}

}  // namespace ravel
