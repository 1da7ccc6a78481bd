#include "semantics/toolbus/syntax/lexer.hpp"

#include "semantics/core/text/lexing.hpp"

namespace ravel::toolbus {
namespace {

constexpr std::string_view keywords[] = {"process", "is", "let",  "in",   "endlet", "if",
                                         "then",    "fi", "else", "tool", "toolbus"};
// `>>` is read as two symbols, since it also closes two placeholders.
constexpr std::string_view symbols[] = {":=", "||", "<+", "+>", "(", ")", "[", "]", "{", "}",
                                        "<",  ">",  ",",  ";",  ":", "?", ".", "+", "*", "="};

bool continues_word(char c) { return is_word_character(c) || c == '-'; }

// A dot that no digit follows is a sequential composition.
Token take_number(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  scanner.accept("-");
  scanner.take_while(is_digit);
  if (!scanner.accept_fraction()) return {Token::Kind::integer, std::string(scanner.text_from(start))};
  scanner.accept_exponent();
  return {Token::Kind::real, std::string(scanner.text_from(start))};
}

Token take_token(Scanner& scanner) {
  const char first = scanner.peek();
  if (is_letter(first)) return keyword_or_name(scanner.take_while(continues_word), keywords);
  if (is_digit(first) || (first == '-' && is_digit(scanner.peek(1)))) return take_number(scanner);
  if (first == '"') return {Token::Kind::string, scanner.take_quoted()};
  return take_symbol(scanner, symbols);
}

}  // namespace

std::vector<Token> tokenize(const MappedText& text) {
  Scanner scanner(text);
  const auto skip_comment = [&] {
    return scanner.skip_line_comment("%%") || scanner.skip_line_comment("//") || scanner.skip_block_comment("/*", "*/");
  };
  return take_tokens(scanner, skip_comment, [&] { return take_token(scanner); });
}

}  // namespace ravel::toolbus
