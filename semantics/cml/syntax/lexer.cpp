#include "semantics/cml/syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "semantics/cml/syntax/integers.hpp"
#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/lexing.hpp"

namespace ravel::cml {
namespace {

constexpr std::array<std::string_view, 41> standard_keywords{
    "abstype", "and",       "andalso", "as",    "case",      "datatype", "do",        "else", "end",
    "eqtype",  "exception", "fn",      "fun",   "functor",   "handle",   "if",        "in",   "include",
    "infix",   "infixr",    "let",     "local", "nonfix",    "of",       "op",        "open", "orelse",
    "raise",   "rec",       "sharing", "sig",   "signature", "struct",   "structure", "then", "type",
    "val",     "where",     "while",   "with",  "withtype"};
constexpr std::array<std::string_view, 8> mini_keywords{"andalso", "else", "fn", "if", "in", "let", "orelse", "then"};
constexpr std::array<std::string_view, 10> punctuation{"...", "(", ")", "[", "]", "{", "}", ",", ";", "_"};
constexpr std::array<std::string_view, 7> reserved_symbols{":", ":>", "|", "=", "=>", "->", "#"};

bool is_symbolic(char c) { return std::string_view("!%&$#+-/:<=>?@\\~`^|*").find(c) != std::string_view::npos; }
bool continues_name(char c) { return is_word_character(c) || c == '\''; }
bool is_hexadecimal(char c) { return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'); }

class Lexer {
 public:
  Lexer(const SourceFile& file, Dialect dialect) : text_(file), scanner_(text_), dialect_(dialect) {}

  std::vector<Token> all() {
    const auto skip_comment = [this] { return scanner_.skip_block_comment("(*", "*)", true); };
    return take_tokens(scanner_, skip_comment, [this] { return next(); });
  }

 private:
  Token next() {
    start_ = scanner_.offset();
    const char first = scanner_.peek();
    if (is_digit(first) || (first == '~' && is_digit(scanner_.peek(1)))) return number();
    if (is_letter(first) || first == '\'') return word();
    if (first == '"') return quoted(Token::Kind::string);
    if (scanner_.looking_at("#\"")) return quoted(Token::Kind::character);
    if (!scanner_.accept_any(punctuation).empty()) return token(Token::Kind::symbol);
    if (!is_symbolic(first)) scanner_.reject_character();
    const std::string_view symbol = scanner_.take_while(is_symbolic);
    return token(std::ranges::count(reserved_symbols, symbol) != 0 ? Token::Kind::symbol : Token::Kind::name);
  }

  Token token(Token::Kind kind) const { return {kind, std::string(scanner_.text_from(start_))}; }

  Token word() {
    scanner_.take_while(continues_name);
    while (scanner_.peek() == '.' && is_letter(scanner_.peek(1))) {
      scanner_.advance();
      scanner_.take_while(continues_name);
    }
    if (scanner_.peek() == '.' && is_symbolic(scanner_.peek(1))) {
      scanner_.advance();
      scanner_.take_while(is_symbolic);
    }
    const std::string_view text = scanner_.text_from(start_);
    return dialect_ == Dialect::mini ? keyword_or_name(text, mini_keywords) : keyword_or_name(text, standard_keywords);
  }

  // Takes `prefix` and the digits after it, if there are any.
  bool accept_digits(std::string_view prefix, bool (*is_wanted)(char)) {
    if (!scanner_.looking_at(prefix) || !is_wanted(scanner_.peek(prefix.size()))) return false;
    scanner_.accept(prefix);
    scanner_.take_while(is_wanted);
    return true;
  }

  Token number() {
    const bool is_signed = scanner_.accept("~");
    const bool is_word = !is_signed && (accept_digits("0wx", is_hexadecimal) || accept_digits("0w", is_digit));
    if (is_word || accept_digits("0x", is_hexadecimal)) return token(Token::Kind::integer);
    scanner_.take_while(is_digit);
    const bool has_fraction = scanner_.accept_fraction();
    const bool has_exponent = accept_digits("e", is_digit) || accept_digits("E", is_digit) ||
                              accept_digits("e~", is_digit) || accept_digits("E~", is_digit);
    return token(has_fraction || has_exponent ? Token::Kind::real : Token::Kind::integer);
  }

  Token quoted(Token::Kind kind) {
    scanner_.accept("#");
    scanner_.advance();
    std::string value;
    while (!scanner_.accept("\"")) {
      if (scanner_.at_end() || scanner_.peek() == '\n') {
        throw InputError(scanner_.span_from(start_), "this string is not closed on its line");
      }
      if (scanner_.peek() == '\\') {
        escape(value);
      } else {
        value += scanner_.advance();
      }
    }
    if (kind == Token::Kind::character && value.size() != 1) {
      throw InputError(scanner_.span_from(start_), "a character constant holds exactly one character of 8 bits");
    }
    return {kind, std::move(value)};
  }

  void escape(std::string& value) {
    constexpr std::string_view letters = "abtnvfr\"\\";
    constexpr std::string_view meanings = "\a\b\t\n\v\f\r\"\\";
    const std::size_t start = scanner_.offset();
    scanner_.advance();
    if (const std::size_t known = letters.find(scanner_.peek()); known != std::string_view::npos) {
      scanner_.advance();
      value += meanings[known];
    } else if (scanner_.peek() == '^' && scanner_.peek(1) >= '@' && scanner_.peek(1) <= '_') {
      scanner_.advance();
      value += static_cast<char>(scanner_.advance() - '@');
    } else if (is_digit(scanner_.peek())) {
      value += character_code(start, 3, 10);
    } else if (scanner_.accept("u")) {
      value += character_code(start, 4, 16);
    } else if (scanner_.take_while(is_blank).empty() || !scanner_.accept("\\")) {
      scanner_.advance();
      throw InputError(scanner_.span_from(start), "unknown escape in a string");
    }
  }

  char character_code(std::size_t escape_start, int digits, int base) {
    const std::size_t start = scanner_.offset();
    for (int count = 0; count < digits; ++count) {
      const char digit = scanner_.advance();
      if (base == 16 ? is_hexadecimal(digit) : is_digit(digit)) continue;
      throw InputError(scanner_.span_from(escape_start), "this escape needs " + std::to_string(digits) + " digits");
    }
    const Span where = scanner_.span_from(escape_start);
    const std::int64_t code = parse_integer(scanner_.text_from(start), where, base);
    if (code > 255) throw InputError(where, "a character's code is at most 255");
    return static_cast<char>(code);
  }

  MappedText text_;
  Scanner scanner_;
  Dialect dialect_;
  std::size_t start_ = 0;
};

Term integer_literal(const Token& token) {
  constexpr std::size_t most_digits = 10'000;
  std::string_view digits = token.text;
  const auto strip = [&](std::string_view prefix) {
    const bool found = digits.starts_with(prefix);
    if (found) digits.remove_prefix(prefix.size());
    return found;
  };
  if (digits.size() > most_digits) throw InputError(token.span, "this number is too large");
  const bool is_negative = strip("~");
  if (strip("0w")) {
    const int base = strip("x") ? 16 : 10;
    return word(static_cast<std::uint64_t>(parse_integer(digits, token.span, base)));
  }
  const int base = strip("0x") ? 16 : 10;
  return integer_from_digits(digits, base, is_negative);
}

}  // namespace

std::vector<Token> tokens_of(const SourceFile& file, Dialect dialect) { return Lexer(file, dialect).all(); }

bool is_literal(const Token& token) { return token.kind >= Token::Kind::integer; }

Term literal_value(const Token& token) {
  if (token.kind == Token::Kind::string) return Term::string(token.text);
  if (token.kind == Token::Kind::character) return character(token.text[0]);
  if (token.kind == Token::Kind::integer) return integer_literal(token);
  std::string digits = token.text;
  std::ranges::replace(digits, '~', '-');
  return Term::real(parse_real(digits, token.span));
}

}  // namespace ravel::cml
