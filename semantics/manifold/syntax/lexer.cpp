#include "semantics/manifold/syntax/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/lexing.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

constexpr std::string_view kernel_keywords[] = {"manifold", "atomic", "manner",   "in",        "out",
                                                "event",    "do",     "raise",    "broadcast", "return",
                                                "ignore",   "save",   "activate", "deactivate"};
// Figure 1 of the kernel's report writes its actions so.
constexpr std::string_view kernel_capitals[] = {"DO",     "RAISE", "BROADCAST", "RETURN",
                                                "IGNORE", "SAVE",  "ACTIVATE",  "DEACTIVATE"};
constexpr std::string_view v1_keywords[] = {
    "manner", "process", "event",  "port",     "group",     "atomic",   "import",     "export", "extern", "permanent",
    "pragma", "is",      "deref",  "dynamic",  "autoflush", "activate", "deactivate", "do",     "raise",  "halt",
    "return", "save",    "ignore", "shutdown", "cancel",    "guard",    "getunit",    "mod",    "true",   "false"};
constexpr std::string_view symbols[] = {"->", "==", "<=", ">=", "!=", "#pragma", "(", ")", "{", "}", "[", "]", ",",
                                        ":",  ";",  "*",  "+",  "-",  "/",       "%", "<", ">", "=", "!", "&"};

bool starts_name(char character) { return is_letter(character) || character == '_'; }

class ManifoldLexer {
 public:
  ManifoldLexer(const MappedText& text, DialectName dialect) : scanner_(text), dialect_(dialect) {}

  std::vector<Token> run() {
    const auto skip_comment = [this] { return dialect_ == DialectName::kernel && scanner_.skip_line_comment("/"); };
    return take_tokens(scanner_, skip_comment, [this] { return next(); });
  }

 private:
  static Token make(Token::Kind kind, std::string_view text) { return {kind, std::string(text)}; }

  Token next() {
    const char first = scanner_.peek();
    if (starts_name(first)) return word();
    if (is_digit(first)) return number();
    if (first == '"') return make(Token::Kind::string, quoted("\""));
    if (first == '\'') return make(Token::Kind::character, "'" + quoted("'"));
    if (first == '`') return make(Token::Kind::character, "`" + quoted("`'"));
    if (scanner_.accept("→")) return make(Token::Kind::symbol, "->");
    if (scanner_.accept(".")) {
      const bool joins = starts_name(scanner_.peek()) || scanner_.peek() == '*';
      return make(joins ? Token::Kind::keyword : Token::Kind::symbol, ".");
    }
    return take_symbol(scanner_, symbols);
  }

  Token word() {
    std::string text(scanner_.take_while(is_word_character));
    if (dialect_ == DialectName::v1) return keyword_or_name(text, v1_keywords);
    if (std::ranges::count(kernel_capitals, text) > 0) {
      for (char& letter : text) letter = static_cast<char>(letter - 'A' + 'a');
    }
    return keyword_or_name(text, kernel_keywords);
  }

  Token number() {
    const std::size_t start = scanner_.offset();
    const std::size_t whole = scanner_.take_while(is_digit).size();
    scanner_.accept_fraction();
    scanner_.accept_exponent();
    const std::string_view text = scanner_.text_from(start);
    return make(text.size() == whole ? Token::Kind::integer : Token::Kind::real, text);
  }

  std::string quoted(std::string_view closers) {
    const std::size_t start = scanner_.offset();
    scanner_.advance();
    std::string text;
    while (closers.find(scanner_.peek()) == std::string_view::npos) {
      if (scanner_.at_end() || scanner_.peek() == '\n') {
        throw InputError(scanner_.span_from(start),
                         text.find("”") != std::string::npos
                             ? "this string ends in a typographic quote ” (U+201D); write \" instead"
                             : "this quotation is not closed on its line");
      }
      if (scanner_.peek() == '\\' && scanner_.peek(1) != '\n') text += scanner_.advance();
      text += scanner_.advance();
    }
    scanner_.advance();
    return text;
  }

  Scanner scanner_;
  DialectName dialect_;
};

std::string bit_string_digits(std::string_view text, Span where) {
  const std::optional<std::string> digits = bit_digits(text, false);
  if (!digits) throw InputError(where, "a bit string is written `0101`, `B0101`, `O17` or `X1f`");
  return *digits;
}

// [5.14.6] A bit string inside a string stands for whole characters. Any other back-quote is itself.
bool take_embedded_bits(std::string_view& text, std::string& value, Span where) {
  const std::size_t end = text.starts_with('`') ? text.find('`', 1) : std::string_view::npos;
  const std::optional<std::string> digits =
      end == std::string_view::npos ? std::nullopt : bit_digits(text.substr(1, end - 1), false);
  if (!digits) return false;
  if (digits->size() % 8 != 0) throw InputError(where, "a bit string inside a string must have a multiple of 8 bits");
  value += *text_in(bits_value(*digits));
  text.remove_prefix(end + 1);
  return true;
}

// An escape that names no character stays as it is, for the sake of a pattern that is passed around as a string.
std::string string_contents(std::string_view text, Span where) {
  constexpr std::string_view names = "ntrfva0\\\"'`";
  constexpr std::string_view meanings("\n\t\r\f\v\a\0\\\"'`", names.size());
  std::string value;
  while (!text.empty()) {
    if (take_embedded_bits(text, value, where)) continue;
    const std::size_t named = text.size() > 1 && text[0] == '\\' ? names.find(text[1]) : std::string_view::npos;
    value += named == std::string_view::npos ? text[0] : meanings[named];
    text.remove_prefix(named == std::string_view::npos ? 1 : 2);
  }
  return value;
}

// Words and single marks, without what is quoted. The dialect decides what a token is, so this cannot use tokens.
std::vector<std::string_view> rough_words(const MappedText& text) {
  std::vector<std::string_view> words;
  Scanner scanner(text);
  while (scanner.skip_blanks(), !scanner.at_end()) {
    const std::size_t start = scanner.offset();
    if (scanner.peek() == '"') {
      scanner.skip_quoted();
    } else if (scanner.take_while(is_word_character).empty()) {
      scanner.advance();
    }
    words.push_back(scanner.text_from(start));
  }
  return words;
}

bool declares_as_kernel(std::string_view before, std::string_view word, std::string_view name, std::string_view after) {
  return (word == "manifold" || word == "atomic") && before != "pragma" && before != "is" && starts_name(name[0]) &&
         after != "(";
}

}  // namespace

DialectName dialect_of(std::span<const MappedText> texts) {
  bool has_call = false;
  bool starts_from_self = false;
  for (const MappedText& text : texts) {
    std::vector<std::string_view> words = rough_words(text);
    words.insert(words.begin(), " ");
    words.insert(words.end(), {" ", " "});
    for (std::size_t at = 1; at + 2 < words.size(); ++at) {
      if (declares_as_kernel(words[at - 1], words[at], words[at + 1], words[at + 2])) return DialectName::kernel;
      has_call = has_call || (words[at] == "main" && (words[at + 1] == "(" || words[at + 1] == "{"));
      starts_from_self = starts_from_self || (words[at] == "start" && words[at + 1] == "." && words[at + 2] == "self");
    }
  }
  return starts_from_self && !has_call ? DialectName::kernel : DialectName::v1;
}

std::vector<Token> tokenize(const MappedText& text, DialectName dialect) { return ManifoldLexer(text, dialect).run(); }

bool is_joining_dot(const Token& token) { return token.kind == Token::Kind::keyword && token.text == "."; }

Term quoted_value(const Token& token) {
  if (token.kind == Token::Kind::string) return Term::string(string_contents(token.text, token.span));
  const std::string_view inside = std::string_view(token.text).substr(1);
  if (token.text[0] == '`') return bits_value(bit_string_digits(inside, token.span));
  const std::string value = string_contents(inside, token.span);
  if (count_characters(value) == 1) return character_value(value);
  if (const std::optional<std::string> digits = bit_digits(inside, false)) return bits_value(*digits);
  throw InputError(token.span, "a character constant holds one character; a string goes in double quotes");
}

}  // namespace ravel::manifold
