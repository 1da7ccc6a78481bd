#include "semantics/core/text/preprocessing/lexemes.hpp"

#include <algorithm>
#include <array>

namespace ravel::preprocessing {

Lexemes trimmed(Lexemes lexemes) {
  while (!lexemes.empty() && lexemes.back().is_space()) lexemes.pop_back();
  lexemes.erase(lexemes.begin(), std::ranges::find_if_not(lexemes, &Lexeme::is_space));
  return lexemes;
}

std::string joined(const Lexemes& lexemes) {
  std::string text;
  for (const Lexeme& each : lexemes) text += each.is_space() ? " " : each.text;
  return text;
}

LexemeReader::LexemeReader(const SourceFile& file, const PreprocessorSyntax& syntax)
    : text_(file), scanner_(text_), syntax_(syntax), original_(file.text) {}

Lexeme LexemeReader::next() {
  const std::size_t start = scanner_.offset();
  if (skip_comment()) return {Lexeme::Kind::blank, false, false, scanner_.span_from(start), " "};
  const Lexeme::Kind kind = scan();
  return {kind, true, false, scanner_.span_from(start), original_.substr(start, scanner_.offset() - start)};
}

Lexemes LexemeReader::rest_of_line() {
  Lexemes line;
  while (!scanner_.at_end() && scanner_.peek() != '\n') line.push_back(next());
  return line;
}

bool LexemeReader::skip_comment() {
  return scanner_.accept("\\\n") || scanner_.skip_block_comment("/*", "*/") ||
         std::ranges::any_of(syntax_.line_comments,
                             [this](std::string_view opener) { return scanner_.skip_line_comment(opener); });
}

Lexeme::Kind LexemeReader::scan() {
  using Kind = Lexeme::Kind;
  const char first = scanner_.peek();
  if (scanner_.at_end()) return Kind::end;
  if (scanner_.accept("\n")) return Kind::newline;
  if (!scanner_.take_while([](char c) { return is_blank(c) && c != '\n'; }).empty()) return Kind::blank;
  if (is_word_character(first)) {
    scan_word();
    return is_digit(first) ? Kind::number : Kind::word;
  }
  if (first == '"') {
    scanner_.skip_quoted();  // the language's lexer refuses one that is not closed
    return Kind::quoted;
  }
  const std::size_t closer = scanner_.peek(1) == '\\' ? 3 : 2;
  if (first == '\'' && scanner_.peek(1) != '\n' && scanner_.peek(closer) == '\'') {
    for (std::size_t taken = 0; taken <= closer; ++taken) scanner_.advance();
    return Kind::quoted;
  }
  static constexpr std::array<std::string_view, 10> pairs{"##", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "..."};
  if (scanner_.accept_any(pairs).empty()) scanner_.advance();
  return Kind::other;
}

void LexemeReader::scan_word() {
  const bool hyphenated = syntax_.hyphens_in_names && !is_digit(scanner_.peek());
  do {
    scanner_.take_while(is_word_character);
  } while (hyphenated && is_word_character(scanner_.peek(1)) && scanner_.accept("-"));
}

}  // namespace ravel::preprocessing
