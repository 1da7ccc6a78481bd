#include "checker/properties/terms.hpp"

#include <charconv>

#include "checker/properties/tokens.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::properties {
namespace {

std::vector<Expression> read_parts(Cursor& cursor, std::string_view closer, const ReadExpression& read_part) {
  const auto nesting = cursor.nest();
  const Token& opener = cursor.advance();
  std::vector<Expression> parts;
  if (cursor.accept(closer)) return parts;
  do {
    parts.push_back(read_part());
  } while (cursor.accept(","));
  cursor.expect_closing(closer, opener);
  return parts;
}

// Standard ML writes its minus as a tilde.
std::optional<Term> read_number(Cursor& cursor) {
  const std::size_t signs = cursor.at("-") || cursor.at("~") ? 1 : 0;
  if (!cursor.at(Token::Kind::integer, signs) && !cursor.at(Token::Kind::real, signs)) return std::nullopt;
  if (signs != 0) cursor.advance();
  const Token& digits = cursor.advance();
  const std::string text = std::string(signs, '-') + digits.text;
  if (digits.kind == Token::Kind::real) return Term::real(parse_real(text, digits.span));
  std::int64_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc::result_out_of_range) {
    return big_integer(std::string(signs, '-') + digits.text.substr(digits.text.find_first_not_of('0')));
  }
  return Term::integer(parse_integer(text, digits.span));
}

// An event shows a ToolBus placeholder, such as `<list(int)>`, as a constant of that spelling.
Expression read_placeholder(Cursor& cursor) {
  const Token& opener = cursor.advance();
  std::string spelling = "<";
  while (!cursor.at(">") && !cursor.at("}") && !cursor.at_end()) spelling += cursor.advance().text;
  cursor.expect_closing(">", opener);
  return {Expression::Kind::literal, Term::constant(spelling + ">"), {}, cursor.span_from(opener.span)};
}

Expression read_simple_pattern(Cursor& cursor) {
  const Span start = cursor.peek().span;
  const auto read_part = [&cursor] { return read_event_pattern(cursor); };
  if (accept_word(cursor, "_")) return {Expression::Kind::wildcard, {}, {}, start};
  if (std::optional<Expression> nameless = read_nameless(cursor, read_part)) return std::move(*nameless);
  if (cursor.at("<")) return read_placeholder(cursor);
  if (!cursor.at(Token::Kind::name)) cursor.fail_expecting("an event pattern, such as msg(eat, _)");
  std::string name = read_process_name(cursor);
  if (cursor.accept("?")) name += '?';
  return read_application(cursor, name, start, read_part);
}

}  // namespace

std::optional<Expression> read_nameless(Cursor& cursor, const ReadExpression& read_part) {
  using Kind = Expression::Kind;
  const Span start = cursor.peek().span;
  if (const std::optional<Term> number = read_number(cursor)) {
    return {{Kind::literal, *number, {}, cursor.span_from(start)}};
  }
  if (cursor.at(Token::Kind::string)) return {{Kind::literal, Term::string(cursor.advance().text), {}, start}};
  const bool is_list = cursor.at("[");
  if (!is_list && !cursor.at("(")) return std::nullopt;
  std::vector<Expression> parts = read_parts(cursor, is_list ? "]" : ")", read_part);
  if (!is_list && parts.size() == 1) return std::move(parts[0]);
  return {{Kind::compound, is_list ? Term::list({}) : Term::tuple({}), std::move(parts), cursor.span_from(start)}};
}

Expression read_application(Cursor& cursor, std::string_view name, Span start, const ReadExpression& read_part) {
  if (!cursor.at("(")) return {Expression::Kind::literal, Term::constant(name), {}, cursor.span_from(start)};
  std::vector<Expression> arguments = read_parts(cursor, ")", read_part);
  return {Expression::Kind::compound, Term::constant(name), std::move(arguments), cursor.span_from(start)};
}

Expression read_event_pattern(Cursor& cursor) {
  const Span start = cursor.peek().span;
  Expression left = read_simple_pattern(cursor);
  if (!cursor.at(":=") && !cursor.at("=") && !cursor.at("->")) return left;
  Expression infix{Expression::Kind::compound, Term::constant(cursor.advance().text)};
  infix.operands.push_back(std::move(left));
  infix.operands.push_back(read_simple_pattern(cursor));
  infix.where = cursor.span_from(start);
  return infix;
}

std::string read_process_name(Cursor& cursor) {
  std::string name = take_hyphenated(cursor, "a name");
  for (;;) {
    if (cursor.accept("[")) {
      name += "[" + cursor.expect(Token::Kind::integer, "the number of an instance").text + "]";
      cursor.expect("]");
    } else if (cursor.accept(".")) {
      name += "." + take_hyphenated(cursor, "a name");
    } else {
      return name;
    }
  }
}

}  // namespace ravel::properties
