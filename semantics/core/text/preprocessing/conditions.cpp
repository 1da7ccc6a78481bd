#include "semantics/core/text/preprocessing/conditions.hpp"

#include <array>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::preprocessing {
namespace {

// `defined X` is answered before X could be expanded.
Lexemes with_defined_answered(const Lexemes& condition, const Macros& macros) {
  Lexemes answered;
  const Lexeme* question = nullptr;
  for (const Lexeme& each : condition) {
    if (each.kind == Lexeme::Kind::word && question != nullptr) {
      answered.push_back({Lexeme::Kind::number, false, false, each.origin, macros.is_defined(each.text) ? "1" : "0"});
      question = nullptr;
    } else if (each.text == "defined") {
      question = &each;
    } else {
      answered.push_back(each);
    }
  }
  if (question != nullptr) throw InputError(question->origin, "'defined' needs the name of a macro");
  return answered;
}

std::vector<Token> condition_tokens(const Lexemes& condition, Span directive) {
  std::vector<Token> tokens;
  for (const Lexeme& each : condition) {
    if (each.is_space()) continue;
    const Token::Kind kind = each.kind == Lexeme::Kind::number ? Token::Kind::integer
                             : each.kind == Lexeme::Kind::word ? Token::Kind::name
                                                               : Token::Kind::symbol;
    tokens.push_back({kind, std::string(each.text), each.origin});
  }
  tokens.push_back({Token::Kind::end, {}, directive});
  return tokens;
}

using Number = std::int64_t;
using Bits = std::uint64_t;  // wraps around where Number would overflow

struct BinaryOperator {
  std::string_view symbol;
  int precedence;
  Number (*apply)(Number, Number);
};
constexpr std::array<BinaryOperator, 18> binary_operators{{
    {"||", 1, [](Number a, Number b) -> Number { return a != 0 || b != 0; }},
    {"&&", 2, [](Number a, Number b) -> Number { return a != 0 && b != 0; }},
    {"|", 3, [](Number a, Number b) { return a | b; }},
    {"^", 4, [](Number a, Number b) { return a ^ b; }},
    {"&", 5, [](Number a, Number b) { return a & b; }},
    {"==", 6, [](Number a, Number b) -> Number { return a == b; }},
    {"!=", 6, [](Number a, Number b) -> Number { return a != b; }},
    {"<", 7, [](Number a, Number b) -> Number { return a < b; }},
    {"<=", 7, [](Number a, Number b) -> Number { return a <= b; }},
    {">", 7, [](Number a, Number b) -> Number { return a > b; }},
    {">=", 7, [](Number a, Number b) -> Number { return a >= b; }},
    {"<<", 8, [](Number a, Number b) { return a << (b & 63); }},
    {">>", 8, [](Number a, Number b) { return a >> (b & 63); }},
    {"+", 9, [](Number a, Number b) { return Number(Bits(a) + Bits(b)); }},
    {"-", 9, [](Number a, Number b) { return Number(Bits(a) - Bits(b)); }},
    {"*", 10, [](Number a, Number b) { return Number(Bits(a) * Bits(b)); }},
    {"/", 10, [](Number a, Number b) { return b == -1 ? Number(0 - Bits(a)) : a / b; }},
    {"%", 10, [](Number a, Number b) { return b == -1 ? 0 : a % b; }},
}};

// `live` is false in a part that &&, || or ?: passes over, where dividing by zero does no harm.
class ConditionParser {
 public:
  explicit ConditionParser(std::vector<Token> tokens) : cursor_(std::move(tokens)) {}

  Number whole() {
    const Number value = conditional(true);
    if (!cursor_.at_end()) cursor_.fail_expecting("an operator or the end of the condition");
    return value;
  }

 private:
  Number conditional(bool live) {
    const Number test = binary(1, live);
    if (!cursor_.accept("?")) return test;
    const auto nesting = cursor_.nest();
    const Number if_true = conditional(live && test != 0);
    cursor_.expect(":");
    const Number if_false = conditional(live && test == 0);
    return test != 0 ? if_true : if_false;
  }

  Number binary(int loosest, bool live) {
    Number left = unary(live);
    while (const BinaryOperator* next = operator_here(loosest)) {
      const Span where = cursor_.advance().span;
      const bool decided = (next->symbol == "&&" && left == 0) || (next->symbol == "||" && left != 0);
      const Number right = binary(next->precedence + 1, live && !decided);
      const bool by_zero = right == 0 && (next->symbol == "/" || next->symbol == "%");
      if (by_zero && live) throw InputError(where, "division by zero in a condition");
      left = by_zero ? 0 : next->apply(left, right);
    }
    return left;
  }

  const BinaryOperator* operator_here(int loosest) const {
    for (const BinaryOperator& each : binary_operators) {
      if (each.precedence >= loosest && cursor_.at(each.symbol)) return &each;
    }
    return nullptr;
  }

  Number unary(bool live) {
    const auto nesting = cursor_.nest();
    if (cursor_.accept("!")) return unary(live) == 0 ? 1 : 0;
    if (cursor_.accept("~")) return ~unary(live);
    if (cursor_.accept("-")) return Number(0 - Bits(unary(live)));
    if (cursor_.accept("+")) return unary(live);
    if (cursor_.at(Token::Kind::name)) return cursor_.advance().text == "true" ? 1 : 0;
    if (!cursor_.at("(")) return literal(cursor_.expect(Token::Kind::integer, "an integer in the condition"));
    const Token& opener = cursor_.advance();
    const Number value = conditional(live);
    cursor_.expect_closing(")", opener);
    return value;
  }

  static Number literal(const Token& token) {
    const std::string digits = token.text.substr(0, token.text.find_last_not_of("uUlL") + 1);
    if (digits.starts_with("0x") || digits.starts_with("0X")) return parse_integer(digits.substr(2), token.span, 16);
    return parse_integer(digits, token.span, digits.starts_with('0') ? 8 : 10);
  }

  Cursor cursor_;
};

}  // namespace

bool condition_holds(const Lexemes& condition, Span directive, Macros& macros) {
  const Lexemes plain = macros.expanded(with_defined_answered(condition, macros));
  return ConditionParser(condition_tokens(plain, directive)).whole() != 0;
}

}  // namespace ravel::preprocessing
