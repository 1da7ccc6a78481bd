#include "semantics/core/text/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

std::string described(const Token& token) {
  const std::string text = abbreviate(token.text, 40);
  if (token.kind == Token::Kind::end) return "the end of the text";
  if (token.kind == Token::Kind::string) return "the string " + quote(text);
  return fmt::format("'{}'", text);
}

}  // namespace

const Token& Cursor::peek(std::size_t ahead) const { return tokens_[std::min(position_ + ahead, tokens_.size() - 1)]; }

bool Cursor::at(std::string_view text, std::size_t ahead) const {
  const Token& token = peek(ahead);
  return (token.kind == Token::Kind::keyword || token.kind == Token::Kind::symbol) && token.text == text;
}

const Token& Cursor::advance() {
  const Token& token = peek();
  if (position_ + 1 < tokens_.size()) ++position_;
  return token;
}

bool Cursor::accept(std::string_view text) {
  if (!at(text)) return false;
  advance();
  return true;
}

bool Cursor::accept_word(std::string_view word) {
  if (!at_word(word)) return false;
  advance();
  return true;
}

const Token& Cursor::expect(std::string_view text) {
  if (!at(text)) fail_expecting(fmt::format("'{}'", text));
  return advance();
}

const Token& Cursor::expect(Token::Kind kind, std::string_view what) {
  if (!at(kind)) fail_expecting(what);
  return advance();
}

Name Cursor::expect_name(std::string_view what) {
  const Token& token = expect(Token::Kind::name, what);
  return {token.text, token.span};
}

const Token& Cursor::expect_closing(std::string_view text, const Token& opener) {
  if (at(text)) return advance();
  InputError error(peek().span,
                   fmt::format("expected '{}' to close the {}, found {}", text, described(opener), described(peek())));
  throw error.with_note({opener.span, fmt::format("the {} is here", described(opener))});
}

void Cursor::fail_expecting(std::string_view what) const {
  // The end of the text may lie lines below the mistake.
  const Span last = previous().span;
  const Span where = at_end() && position_ > 0 ? Span{last.file, last.end, last.end} : peek().span;
  throw InputError(where, fmt::format("expected {}, found {}", what, described(peek())));
}

Cursor::Nesting::Nesting(Cursor& cursor) : cursor_(&cursor) {
  check_resources();
  if (cursor.depth_ >= max_nesting) throw InputError(cursor.peek().span, "nesting is more than 1,000 deep");
  ++cursor.depth_;
}

}  // namespace ravel
