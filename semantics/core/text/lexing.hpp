// What every lexer does. A language adds its comments, words, numbers and strings.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel {

// All tokens, up to and with that of kind `end`. `skip_comment()` says whether it skipped one. `take_token()` reads
// the token that starts here, and need not give it its span.
template <class SkipComment, class TakeToken>
std::vector<Token> take_tokens(Scanner& scanner, SkipComment skip_comment, TakeToken take_token) {
  std::vector<Token> tokens;
  do {
    while (scanner.skip_blanks() || skip_comment()) {
    }
    const std::size_t start = scanner.offset();
    tokens.push_back(scanner.at_end() ? Token() : take_token());
    tokens.back().span = scanner.span_from(start);
  } while (tokens.back().kind != Token::Kind::end);
  return tokens;
}

inline Token keyword_or_name(std::string_view word, std::span<const std::string_view> keywords) {
  const bool is_keyword = std::ranges::find(keywords, word) != keywords.end();
  return {is_keyword ? Token::Kind::keyword : Token::Kind::name, std::string(word)};
}

// The first of `symbols` that stands here, so list longer ones first. Throws InputError if none does.
inline Token take_symbol(Scanner& scanner, std::span<const std::string_view> symbols) {
  const std::string_view symbol = scanner.accept_any(symbols);
  if (symbol.empty()) scanner.reject_character();
  return {Token::Kind::symbol, std::string(symbol)};
}

}  // namespace ravel
