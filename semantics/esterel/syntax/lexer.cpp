#include "semantics/esterel/syntax/lexer.hpp"

#include <array>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/lexing.hpp"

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

constexpr auto symbols =
    std::to_array<std::string_view>({":=", "||", "??", "=>", "<>", "<=", ">=", "?", ":", ";", ",", ".",
                                     "(",  ")",  "[",  "]",  "#",  "+",  "-",  "*", "/", "=", "<", ">"});

Token take_number(Scanner& scanner) {
  const std::size_t start = scanner.offset();
  scanner.take_while(is_digit);
  bool is_real = scanner.accept(".");
  scanner.take_while(is_digit);
  is_real = scanner.accept_exponent() || is_real;
  if (is_real && !scanner.accept("f")) scanner.accept("F");
  return {is_real ? Token::Kind::real : Token::Kind::integer, std::string(scanner.text_from(start))};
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
  const char first = scanner.peek();
  if (is_letter(first)) return keyword_or_name(scanner.take_while(is_word_character), keywords);
  if (is_digit(first) || (first == '.' && is_digit(scanner.peek(1)))) return take_number(scanner);
  if (first == '"') return {Token::Kind::string, take_string(scanner)};
  return take_symbol(scanner, symbols);
}

}  // namespace

std::vector<Token> tokens_of(const SourceFile& file) {
  const MappedText text(file);
  Scanner scanner(text);
  const auto skip_comment = [&] { return scanner.skip_block_comment("%{", "}%") || scanner.skip_line_comment("%"); };
  return take_tokens(scanner, skip_comment, [&] { return take_token(scanner); });
}

}  // namespace ravel::esterel::syntax
