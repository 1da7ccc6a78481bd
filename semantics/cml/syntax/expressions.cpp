#include <algorithm>

#include "semantics/cml/syntax/parser.hpp"
#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cml {

const Expression* Parser::expression() {
  const auto nesting = in_.nest();
  std::vector<const Expression*> operands{conjunction()};
  while (in_.accept("orelse")) operands.push_back(conjunction());
  const Expression* body = tree_.connective(operands, false);
  if (!in_.accept("handle")) return body;
  std::vector<Clause> clauses = match();
  return tree_.add(Expression{.kind = Expression::Kind::handle,
                              .span = in_.span_from(body->span),
                              .parts = {body},
                              .clauses = std::move(clauses)});
}

const Expression* Parser::conjunction() {
  std::vector<const Expression*> operands{typed_expression()};
  while (in_.accept("andalso")) operands.push_back(typed_expression());
  return tree_.connective(operands, true);
}

const Expression* Parser::typed_expression() {
  const Expression* whole = infix_phrase(
      true, [&] { return operand(); },
      [&](const Expression* left, Identifier name, const Expression* right) {
        return tree_.infix(left, std::move(name), right);
      });
  while (in_.accept(":")) type();
  return whole;
}

// An application, or one of the forms that reach as far to the right as they can.
const Expression* Parser::operand() {
  if (in_.at("if")) return conditional();
  if (in_.at("while")) return while_loop();
  Expression form{Expression::Kind::function, in_.peek().span};
  if (in_.accept("fn")) {
    form.clauses = match();
  } else if (in_.accept("case")) {
    form.kind = Expression::Kind::cases;
    form.parts = {expression()};
    in_.expect("of");
    form.clauses = match();
  } else if (in_.accept("raise")) {
    form.kind = Expression::Kind::raise;
    form.parts = {expression()};
  } else {
    const Expression* whole = atom();
    while (at_atom()) {
      const Expression* argument = atom();
      whole = tree_.add(Expression{Expression::Kind::application, in_.span_from(form.span), {whole, argument}});
    }
    return whole;
  }
  form.span = in_.span_from(form.span);
  return tree_.add(std::move(form));
}

const Expression* Parser::conditional() {
  Expression form{Expression::Kind::conditional, in_.peek().span};
  while (in_.at("if")) {
    const Token& opener = in_.advance();
    form.parts.push_back(expression());
    in_.expect("then");
    form.parts.push_back(expression());
    in_.expect_closing("else", opener);
  }
  form.parts.push_back(expression());
  form.span = in_.span_from(form.span);
  return tree_.add(std::move(form));
}

// let fun loop _ = if condition then (body; loop ()) else () in loop () end
const Expression* Parser::while_loop() {
  const Identifier name{loop_name, in_.advance().span};
  const Expression* condition = expression();
  in_.expect("do");
  const Expression* body = expression();
  const Span span = in_.span_from(name.span);
  const Expression* nothing = tree_.constant(unit(), name.span);
  const Expression* again = tree_.application(tree_.variable(name), nothing);
  const Expression* round = tree_.add(Expression{Expression::Kind::sequence, span, {body, again}});
  const Clause clause{{tree_.add(Pattern{Pattern::Kind::wildcard, name.span})},
                      tree_.add(Expression{Expression::Kind::conditional, span, {condition, round, nothing}})};
  const Declaration* loop =
      tree_.add(Declaration{.kind = Declaration::Kind::functions, .functions = {{name, {clause}}}});
  return tree_.add(Expression{.kind = Expression::Kind::let, .span = span, .parts = {again}, .declarations = {loop}});
}

bool Parser::at_atom() const {
  if (in_.at(Token::Kind::name)) return !fixity_ahead();
  return is_literal(in_.peek()) || in_.at("(") || in_.at("[") || in_.at("{") || in_.at("#") || in_.at("let") ||
         in_.at("op");
}

const Expression* Parser::atom() {
  if (!at_atom()) {
    if (!in_.at(Token::Kind::name)) in_.fail_expecting("an expression");
    const Token& name = in_.peek();
    throw InputError(name.span, "'" + name.text + "' is infix, and lacks its left operand" +
                                    (name.text == "-" ? "; a negative number is written with ~"
                                                      : "; the function itself is written 'op " + name.text + "'"));
  }
  if (in_.at("op") || in_.at(Token::Kind::name)) return tree_.variable(identifier("a name"));
  const Token& first = in_.advance();
  if (is_literal(first)) return tree_.constant(literal_value(first), first.span);
  if (first.text == "(") return parenthesised(first);
  if (first.text == "[") return listed(Expression::Kind::list, first);
  if (first.text == "{") return record(first);
  if (first.text == "let") return let(first);
  if (in_.at("[")) return listed(Expression::Kind::vector, in_.advance());
  std::string field = label();
  const Span span = in_.span_from(first.span);
  return tree_.add(Expression{.kind = Expression::Kind::selector, .span = span, .name = {std::move(field), span}});
}

const Expression* Parser::parenthesised(const Token& opener) {
  if (in_.accept(")")) return tree_.constant(unit(), in_.span_from(opener.span));
  std::vector<const Expression*> parts{expression()};
  if (in_.at(";")) {
    parts = {sequence(parts.front())};
  } else {
    while (in_.accept(",")) parts.push_back(expression());
  }
  in_.expect_closing(")", opener);
  if (parts.size() == 1) return parts.front();
  return tree_.add(Expression{Expression::Kind::tuple, in_.span_from(opener.span), std::move(parts)});
}

const Expression* Parser::sequence(const Expression* first) {
  std::vector<const Expression*> parts{first};
  while (in_.accept(";") && !in_.at(")") && !in_.at("end")) parts.push_back(expression());
  if (parts.size() == 1) return first;
  return tree_.add(Expression{Expression::Kind::sequence, in_.span_from(first->span), std::move(parts)});
}

const Expression* Parser::listed(Expression::Kind kind, const Token& opener) {
  std::vector<const Expression*> parts;
  in_.list_until("]", opener, [&] { parts.push_back(expression()); });
  return tree_.add(Expression{kind, in_.span_from(opener.span), std::move(parts)});
}

const Expression* Parser::record(const Token& opener) {
  Expression form{Expression::Kind::record, opener.span};
  in_.list_until("}", opener, [&] {
    form.labels.push_back(label(form.labels));
    in_.expect("=");
    form.parts.push_back(expression());
  });
  form.span = in_.span_from(opener.span);
  return tree_.add(std::move(form));
}

const Expression* Parser::let(const Token& opener) {
  fixities_.emplace_back();
  Expression form{.kind = Expression::Kind::let, .declarations = declarations()};
  in_.expect_closing("in", opener);
  form.parts = {sequence(expression())};
  in_.expect_closing("end", opener);
  fixities_.pop_back();
  form.span = in_.span_from(opener.span);
  return tree_.add(std::move(form));
}

std::vector<Clause> Parser::match() {
  std::vector<Clause> clauses;
  do {
    const Pattern* wanted = pattern();
    if (!clauses.empty() && in_.at("=")) {
      throw InputError(in_.peek().span,
                       "expected '=>'; a 'case', 'fn' or 'handle' takes every '|' after it, so one inside a clause "
                       "of a function needs parentheses");
    }
    in_.expect("=>");
    clauses.push_back({{wanted}, expression()});
  } while (in_.accept("|"));
  return clauses;
}

std::string Parser::label(const std::vector<std::string>& earlier) {
  const Token& token = in_.at(Token::Kind::integer) ? in_.advance() : in_.expect(Token::Kind::name, "a label");
  if (std::ranges::find(earlier, token.text) != earlier.end()) {
    throw InputError(token.span, "the label '" + token.text + "' occurs twice");
  }
  return token.text;
}

Identifier Parser::identifier(std::string_view what) {
  const bool is_equals = in_.accept("op") && in_.at("=");
  const Token& token = is_equals ? in_.advance() : in_.expect(Token::Kind::name, what);
  return {token.text, token.span};
}

std::optional<Parser::Fixity> Parser::fixity_ahead() const {
  if (in_.at("=")) return Fixity{4};
  if (!in_.at(Token::Kind::name)) return std::nullopt;
  for (auto scope = fixities_.rbegin(); scope != fixities_.rend(); ++scope) {
    if (const auto found = scope->find(in_.peek().text); found != scope->end()) return found->second;
  }
  return std::nullopt;
}

}  // namespace ravel::cml
