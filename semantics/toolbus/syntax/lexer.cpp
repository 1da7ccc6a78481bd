#include "semantics/toolbus/syntax/lexer.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

constexpr std::string_view keywords[] = {"process", "is", "let",  "in",   "endlet", "if",
                                         "then",    "fi", "else", "tool", "toolbus"};
// `>>` is read as two symbols, since it also closes two placeholders.
constexpr std::string_view symbols[] = {":=", "||", "<+", "+>", "(", ")", "[", "]", "{", "}",
                                        "<",  ">",  ",",  ";",  ":", "?", ".", "+", "*", "="};

Token take_word(Scanner& scanner) {
  const std::string_view word = scanner.take_while([](char c) { return is_word_character(c) || c == '-'; });
  const bool reserved = std::ranges::find(keywords, word) != std::end(keywords);
  return {reserved ? Token::Kind::keyword : Token::Kind::name, std::string(word)};
}

// A dot that no digit follows is a sequential composition.
Token take_number(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  scanner.accept("-");
  scanner.take_while(is_digit);
  if (scanner.peek() != '.' || !is_digit(scanner.peek(1))) {
    return {Token::Kind::integer, std::string(scanner.text_from(start))};
  }
  scanner.advance();
  scanner.take_while(is_digit);
  scanner.accept_exponent();
  return {Token::Kind::real, std::string(scanner.text_from(start))};
}

Token take_token(Scanner& scanner) {
  const char first = scanner.peek();
  if (is_letter(first)) return take_word(scanner);
  if (is_digit(first) || (first == '-' && is_digit(scanner.peek(1)))) return take_number(scanner);
  if (first == '"') return {Token::Kind::string, scanner.take_quoted()};
  const std::string_view symbol = scanner.accept_any(symbols);
  if (symbol.empty()) scanner.reject_character();
  return {Token::Kind::symbol, std::string(symbol)};
}

}  // namespace

std::vector<Token> tokenize(const MappedText& text) {
  Scanner scanner(text);
  std::vector<Token> tokens;
  for (;;) {
    while (scanner.skip_blanks() || scanner.skip_line_comment("%%") || scanner.skip_line_comment("//") ||
           scanner.skip_block_comment("/*", "*/")) {
    }
    const std::size_t start = scanner.offset();
    tokens.push_back(scanner.at_end() ? Token{} : take_token(scanner));
    tokens.back().span = scanner.span_from(start);
    if (tokens.back().kind == Token::Kind::end) return tokens;
  }
}

}  // namespace ravel::toolbus
