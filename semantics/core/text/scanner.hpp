// Reading characters. A language's lexer is a loop over a Scanner that yields Tokens.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/source.hpp"

namespace ravel {

// Text to be scanned, which remembers where each piece came from, through includes and macros.
class MappedText {
 public:
  MappedText() = default;
  explicit MappedText(const SourceFile& file);

  // Appends text that stands letter for letter at `origin`.
  void copy(std::string_view text, Span origin);
  // Appends text that stands for `origin` as a whole, such as a macro's expansion.
  void substitute(std::string_view text, Span origin);

  const std::string& text() const { return text_; }
  Span origin(std::size_t begin, std::size_t end) const;

 private:
  struct Piece {
    std::size_t begin;
    Span origin;
    bool verbatim;
  };
  const Piece& piece_at(std::size_t offset) const;

  std::string text_;
  std::vector<Piece> pieces_;
};

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// All that fails here throws InputError.
class Scanner {
 public:
  explicit Scanner(const MappedText& source) : source_(&source), text_(source.text()) {}

  bool at_end() const { return offset_ >= text_.size(); }
  // '\0' past the end.
  char peek(std::size_t ahead = 0) const { return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0'; }
  bool looking_at(std::string_view text) const { return text_.substr(offset_).starts_with(text); }
  std::size_t offset() const { return offset_; }
  std::string_view text_from(std::size_t start) const { return text_.substr(start, offset_ - start); }
  Span span_from(std::size_t start) const { return source_->origin(start, offset_); }

  char advance() { return at_end() ? '\0' : text_[offset_++]; }
  bool accept(std::string_view text);
  // Takes the first of `symbols` that stands here, so list longer ones first. Empty if none does.
  std::string_view accept_any(std::span<const std::string_view> symbols);
  template <class Predicate>
  std::string_view take_while(Predicate wanted) {
    const std::size_t start = offset_;
    while (!at_end() && wanted(peek())) ++offset_;
    return text_from(start);
  }

  // Each of these says whether it skipped anything. Blanks include no-break and other Unicode spaces.
  bool skip_blanks();
  bool skip_line_comment(std::string_view opener);
  bool skip_block_comment(std::string_view opener, std::string_view closer, bool nests = false);

  // These take the like of `.25` and of `e-3` after a number, and say whether there was one.
  bool accept_fraction();
  bool accept_exponent();

  // At an opening quote: the value of a string with C's escapes.
  std::string take_quoted();
  // At an opening double quote: passes over the string. One that is not closed ends with its line.
  void skip_quoted();

  // Refuses the character here, by name if it is a typographic quote, dash or arrow.
  [[noreturn]] void reject_character();

 private:
  void take_escape(std::string& value);

  const MappedText* source_;
  std::string_view text_;
  std::size_t offset_ = 0;
};

// The value of a literal. Throws InputError if it does not fit.
std::int64_t parse_integer(std::string_view digits, Span where, int base = 10);
double parse_real(std::string_view digits, Span where);

}  // namespace ravel
