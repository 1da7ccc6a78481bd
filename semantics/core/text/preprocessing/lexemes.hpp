// The pieces into which the preprocessor cuts a text.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "semantics/core/text/preprocessor.hpp"

namespace ravel::preprocessing {

struct Lexeme {
  enum class Kind : std::uint8_t { end, newline, blank, word, number, quoted, other, end_of_macro };
  Kind kind = Kind::end;
  bool verbatim = true;  // it stands letter for letter at `origin`
  bool spent = false;    // a macro's name, met within that macro: it is never expanded
  Span origin = {};
  std::string_view text = {};

  bool is(std::string_view symbol) const { return kind == Kind::other && text == symbol; }
  bool is_space() const { return kind == Kind::blank || kind == Kind::newline; }
};
using Lexemes = std::vector<Lexeme>;

// Without the spaces at either end.
Lexemes trimmed(Lexemes lexemes);
std::string joined(const Lexemes& lexemes);

// Yields a comment, and a backslash at the end of a line, as a blank.
class LexemeReader {
 public:
  LexemeReader(const SourceFile& file, const PreprocessorSyntax& syntax);
  LexemeReader(const LexemeReader&) = delete;
  LexemeReader& operator=(const LexemeReader&) = delete;

  Lexeme next();
  // Up to and without the line's end.
  Lexemes rest_of_line();

 private:
  bool skip_comment();
  Lexeme::Kind scan();
  void scan_word();

  MappedText text_;
  Scanner scanner_;
  const PreprocessorSyntax& syntax_;
  std::string_view original_;  // outlives this reader, as lexemes do
};

}  // namespace ravel::preprocessing
