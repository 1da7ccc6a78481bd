#include "semantics/esterel/syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "semantics/core/diagnostics.hpp"
#include "semantics/core/scanner.hpp"

namespace ravel::esterel::syntax {
namespace {

constexpr auto keywords = std::to_array<std::string_view>(
    {"abort",    "and",       "await",    "call",    "case",      "combine", "constant", "copymodule",  "do",
     "each",     "else",      "elsif",    "emit",    "end",       "every",   "exec",     "exit",        "false",
     "function", "halt",      "handle",   "if",      "immediate", "in",      "input",    "inputoutput", "loop",
     "mod",      "module",    "not",      "nothing", "or",        "output",  "pause",    "positive",    "pre",
     "present",  "procedure", "relation", "repeat",  "return",    "run",     "sensor",   "signal",      "suspend",
     "sustain",  "task",      "then",     "timeout", "times",     "trap",    "true",     "type",        "upto",
     "var",      "watching",  "weak",     "when",    "with"});
static_assert(std::ranges::is_sorted(keywords));

constexpr auto symbols =
    std::to_array<std::string_view>({":=", "||", "??", "=>", "<>", "<=", ">=", "?", ":", ";", ",", ".",
                                     "(",  ")",  "[",  "]",  "#",  "+",  "-",  "*", "/", "=", "<", ">"});

Token::Kind take_number(Scanner& scanner) {
  scanner.take_while(is_digit);
  bool is_real = scanner.accept(".");
  scanner.take_while(is_digit);
  is_real = scanner.accept_exponent() || is_real;
  if (is_real && !scanner.accept("f")) scanner.accept("F");
  return is_real ? Token::Kind::real : Token::Kind::integer;
}

// A quote inside a string is written twice, and a backslash is no escape.
std::string take_string(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  std::string value;
  scanner.advance();
  for (;;) {
    value += scanner.take_while([](char c) { return c != '"' && c != '\n'; });
    if (!scanner.accept("\"")) throw InputError(scanner.span_from(start), "this string is not closed on its line");
    if (!scanner.accept("\"")) return value;
    value += '"';
  }
}

Token take_token(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  Token token;
  if (scanner.peek() == '"') {
    token.text = take_string(scanner);
    return {Token::Kind::string, std::move(token.text), scanner.span_from(start)};
  }
  if (is_letter(scanner.peek())) {
    const bool is_keyword = std::ranges::binary_search(keywords, scanner.take_while(is_word_character));
    token.kind = is_keyword ? Token::Kind::keyword : Token::Kind::name;
  } else if (is_digit(scanner.peek()) || (scanner.peek() == '.' && is_digit(scanner.peek(1)))) {
    token.kind = take_number(scanner);
  } else if (!scanner.accept_any(symbols).empty()) {
    token.kind = Token::Kind::symbol;
  } else {
    scanner.reject_character();
  }
  return {token.kind, std::string(scanner.text_from(start)), scanner.span_from(start)};
}

}  // namespace

std::vector<Token> tokens_of(const SourceFile& file) {
  const MappedText text(file);
  Scanner scanner(text);
  std::vector<Token> tokens;
  for (;;) {
    if (scanner.skip_blanks() || scanner.skip_block_comment("%{", "}%") || scanner.skip_line_comment("%")) continue;
    if (scanner.at_end()) break;
    tokens.push_back(take_token(scanner));
  }
  tokens.push_back({Token::Kind::end, "", scanner.span_from(scanner.offset())});
  return tokens;
}

}  // namespace ravel::esterel::syntax
