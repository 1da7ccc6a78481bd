#include "checker/properties/tokens.hpp"

#include <array>

#include "semantics/core/text/scanner.hpp"

namespace ravel::properties {
namespace {

// Some of these belong to other checkers' languages, and are read only to be answered with ours.
constexpr std::array<std::string_view, 31> symbols{"!=", "<=", ">=", ":=", "::", "==", "<>", "->", "=>", "&&", "||",
                                                   "(",  ")",  "[",  "]",  "{",  "}",  ",",  ".",  ":",  "=",  "<",
                                                   ">",  "+",  "-",  "*",  "!",  "?",  "@",  "~",  "&"};

Token::Kind scan_number(Scanner& scanner) {
  scanner.take_while(is_digit);
  if (scanner.peek() != '.' || !is_digit(scanner.peek(1))) return Token::Kind::integer;
  scanner.advance();
  scanner.take_while(is_digit);
  return Token::Kind::real;
}

Token scan_token(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  if (scanner.peek() == '"') {
    std::string value = scanner.take_quoted();
    return {Token::Kind::string, std::move(value), scanner.span_from(start)};
  }
  Token::Kind kind = Token::Kind::symbol;
  if (is_digit(scanner.peek())) {
    kind = scan_number(scanner);
  } else if (is_word_character(scanner.peek())) {
    kind = Token::Kind::name;
    scanner.take_while([](char c) { return is_word_character(c) || c == '\''; });
  } else if (scanner.accept_any(symbols).empty()) {
    scanner.reject_character();
  }
  return {kind, std::string(scanner.text_from(start)), scanner.span_from(start)};
}

}  // namespace

std::vector<Token> tokens_of(const SourceFile& file) {
  const MappedText text(file);
  Scanner scanner(text);
  std::vector<Token> tokens;
  while (!scanner.at_end()) {
    if (!scanner.skip_blanks() && !scanner.skip_line_comment("#")) tokens.push_back(scan_token(scanner));
  }
  tokens.push_back({Token::Kind::end, {}, scanner.span_from(scanner.offset())});
  return tokens;
}

bool at_word(const Cursor& cursor, std::string_view word, std::size_t ahead) {
  return cursor.at(Token::Kind::name, ahead) && cursor.peek(ahead).text == word;
}

bool accept_word(Cursor& cursor, std::string_view word) {
  if (!at_word(cursor, word)) return false;
  cursor.advance();
  return true;
}

bool at_hyphenation(const Cursor& cursor) {
  const bool word_follows = cursor.at(Token::Kind::name, 1) || cursor.at(Token::Kind::integer, 1);
  return cursor.at("-") && word_follows && cursor.previous().span.end + 1 == cursor.peek(1).span.begin;
}

std::string take_hyphenated(Cursor& cursor, std::string_view what) {
  std::string name = cursor.expect(Token::Kind::name, what).text;
  while (at_hyphenation(cursor)) {
    name += cursor.advance().text;
    name += cursor.advance().text;
  }
  return name;
}

}  // namespace ravel::properties
