// The cursor over tokens that every recursive-descent parser stands on.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/source.hpp"

namespace ravel {

struct Token {
  // Keywords are told from names by the lexer, so that `at("end")` is never true of a name or a string.
  enum class Kind : std::uint8_t { end, keyword, symbol, name, integer, real, string, character };
  Kind kind = Kind::end;
  std::string text;  // of a string or a character: its value
  Span span;
};

inline constexpr int max_nesting = 1000;

// All that fails here throws InputError.
class Cursor {
 public:
  // The last token must be of kind `end`.
  explicit Cursor(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  const Token& peek(std::size_t ahead = 0) const;
  const Token& previous() const { return tokens_[position_ == 0 ? 0 : position_ - 1]; }
  bool at_end() const { return at(Token::Kind::end); }
  bool at(Token::Kind kind, std::size_t ahead = 0) const { return peek(ahead).kind == kind; }
  // Whether this keyword or symbol is next.
  bool at(std::string_view text, std::size_t ahead = 0) const;
  // Whether this name is next, for a word that is a keyword only in some places.
  bool at_word(std::string_view word) const { return at(Token::Kind::name) && peek().text == word; }

  const Token& advance();
  bool accept(std::string_view text);
  bool accept_word(std::string_view word);
  const Token& expect(std::string_view text);
  const Token& expect(Token::Kind kind, std::string_view what);
  Name expect_name(std::string_view what);
  // Like expect, but the message also says on which construct's account, as in "to close the '(' ...".
  const Token& expect_closing(std::string_view text, const Token& opener);
  // After `opener`: calls `take_element` for each of any number of elements between commas, and takes `closer`.
  template <class TakeElement>
  void list_until(std::string_view closer, const Token& opener, TakeElement take_element) {
    if (!at(closer)) {
      do take_element();
      while (accept(","));
    }
    expect_closing(closer, opener);
  }
  // "expected <what>, found <the next token>"
  [[noreturn]] void fail_expecting(std::string_view what) const;

  // From `start` to the end of the last token taken.
  Span span_from(Span start) const { return join(start, previous().span); }
  std::size_t position() const { return position_; }
  void rewind(std::size_t position) { position_ = position; }

  // Hold one for each bracket or block that the parser enters. It refuses to go deeper than max_nesting.
  class [[nodiscard]] Nesting {
   public:
    explicit Nesting(Cursor& cursor);
    ~Nesting() { --cursor_->depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    Cursor* cursor_;
  };
  Nesting nest() { return Nesting(*this); }

 private:
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int depth_ = 0;
};

}  // namespace ravel
