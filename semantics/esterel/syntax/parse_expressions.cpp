#include <array>
#include <span>

#include "semantics/esterel/syntax/parser.hpp"

namespace ravel::esterel::syntax {
namespace {

// The operators of one precedence are neighbours in Operator.
struct Precedence {
  Operator first, last;
};
constexpr std::array<Precedence, 7> precedences = {{{Operator::disjunction, Operator::disjunction},
                                                    {Operator::conjunction, Operator::conjunction},
                                                    {Operator::negation, Operator::negation},
                                                    {Operator::equal, Operator::at_least},
                                                    {Operator::add, Operator::subtract},
                                                    {Operator::multiply, Operator::modulo},
                                                    {Operator::minus, Operator::minus}}};

std::optional<Operator> accept_operator(Cursor& cursor, Precedence among) {
  for (auto code = static_cast<int>(among.first); code <= static_cast<int>(among.last); ++code) {
    if (cursor.accept(spelling(static_cast<Operator>(code)))) return static_cast<Operator>(code);
  }
  return std::nullopt;
}

std::optional<Expression::Kind> literal_kind(const Cursor& cursor) {
  const Token& token = cursor.peek();
  if (token.kind == Token::Kind::integer) return Expression::Kind::integer;
  if (token.kind == Token::Kind::string) return Expression::Kind::string;
  if (token.kind == Token::Kind::real) {
    const bool is_single = token.text.ends_with('f') || token.text.ends_with('F');
    return is_single ? Expression::Kind::single : Expression::Kind::real;
  }
  if (cursor.at("true") || cursor.at("false")) return Expression::Kind::boolean;
  return std::nullopt;
}

Expression parse_primary(Cursor& cursor) {
  const Token& first = cursor.peek();
  Expression result;
  if (cursor.at("(") || cursor.at("[")) {
    const auto nesting = cursor.nest();
    cursor.advance();
    result = parse_expression(cursor);
    cursor.expect_closing(first.text == "(" ? ")" : "]", first);
    return result;
  }
  if (const auto kind = literal_kind(cursor)) {
    result = {.kind = *kind, .name = {cursor.advance().text, first.span}};
  } else if (cursor.accept("?")) {
    result = {.kind = Expression::Kind::value, .name = cursor.expect_name("a signal")};
  } else if (cursor.accept("??")) {
    result = {.kind = Expression::Kind::trap_value, .name = cursor.expect_name("a trap")};
  } else if (cursor.accept("pre")) {
    const Token& opener = cursor.expect("(");
    result.kind = cursor.accept("?") ? Expression::Kind::pre_value : Expression::Kind::pre;
    result.name = cursor.expect_name("a signal");
    cursor.expect_closing(")", opener);
  } else {
    result.name = cursor.expect_name("an expression");
    if (cursor.at("(")) {
      result.kind = Expression::Kind::call;
      result.operands = parse_arguments(cursor);
    }
  }
  result.where = cursor.span_from(first.span);
  return result;
}

Expression parse_level(Cursor& cursor, std::size_t level) {
  if (level == precedences.size()) return parse_primary(cursor);
  const Span start = cursor.peek().span;
  Expression result;
  if (is_unary(precedences[level].first)) {
    const auto op = accept_operator(cursor, precedences[level]);
    if (!op) return parse_level(cursor, level + 1);
    const auto nesting = cursor.nest();
    result = {.kind = Expression::Kind::unary, .operators = {*op}};
    result.operands.push_back(parse_level(cursor, level));
  } else {
    result.kind = Expression::Kind::chain;
    result.operands.push_back(parse_level(cursor, level + 1));
    while (const auto op = accept_operator(cursor, precedences[level])) {
      result.operators.push_back(*op);
      // `a = not b` has only one reading, so it needs no parentheses.
      result.operands.push_back(
          parse_level(cursor, cursor.at("not") ? std::min<std::size_t>(level + 1, 2) : level + 1));
    }
    if (result.operators.empty()) return std::move(result.operands.front());
  }
  result.where = cursor.span_from(start);
  return result;
}

template <class Parse>
auto parse_in_parentheses(Cursor& cursor, Parse parse_one) {
  const auto nesting = cursor.nest();
  const Token& opener = cursor.expect("(");
  std::vector<decltype(parse_one())> all;
  cursor.list_until(")", opener, [&] { all.push_back(parse_one()); });
  return all;
}

}  // namespace

Expression parse_expression(Cursor& cursor) { return parse_level(cursor, 0); }

Expression parse_atom(Cursor& cursor) {
  const Span start = cursor.peek().span;
  if (cursor.at(Token::Kind::name)) return {Expression::Kind::name, start, cursor.expect_name("a constant")};
  const bool negative = cursor.accept("-");
  if (!literal_kind(cursor)) cursor.fail_expecting("a literal or a constant");
  Expression literal = parse_primary(cursor);
  if (!negative) return literal;
  return {Expression::Kind::unary, cursor.span_from(start), {}, {std::move(literal)}, {Operator::minus}};
}

Callee parse_callee(Cursor& cursor) {
  const auto op = accept_operator(cursor, {Operator::add, Operator::negation});
  if (!op) return {cursor.expect_name("a function or an operator")};
  return {{cursor.previous().text, cursor.previous().span}, op};
}

std::vector<Expression> parse_arguments(Cursor& cursor) {
  return parse_in_parentheses(cursor, [&] { return parse_expression(cursor); });
}

std::vector<Name> parse_names_in_parentheses(Cursor& cursor, std::string_view what) {
  return parse_in_parentheses(cursor, [&] { return cursor.expect_name(what); });
}

}  // namespace ravel::esterel::syntax
