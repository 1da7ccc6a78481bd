// Patterns, and the types that annotate them.
#include "semantics/cml/syntax/parser.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

bool is_type_variable(const Token& token) { return token.kind == Token::Kind::name && token.text[0] == '\''; }
bool is_type_name(const Token& token) { return token.kind == Token::Kind::name && is_letter(token.text[0]); }
bool is_star(const Token& token) { return token.kind == Token::Kind::name && token.text == "*"; }

}  // namespace

const Pattern* Parser::pattern() {
  const auto nesting = in_.nest();
  return annotated(infix_phrase(
      false, [&] { return constructed_pattern(); },
      [&](const Pattern* left, Identifier name, const Pattern* right) {
        const Span span = join(left->span, right->span);
        const Pattern* pair = tree_.add(Pattern{Pattern::Kind::tuple, span, {left, right}});
        return tree_.add(Pattern{Pattern::Kind::construction, span, {pair}, std::move(name)});
      }));
}

// bare : type as pattern
const Pattern* Parser::annotated(const Pattern* bare) {
  while (in_.accept(":")) type();
  if (!in_.accept("as")) return bare;
  if (bare->kind != Pattern::Kind::name) throw InputError(bare->span, "only a variable may stand before 'as'");
  const Pattern* inner = pattern();
  return tree_.add(Pattern{Pattern::Kind::layered, in_.span_from(bare->span), {inner}, bare->name});
}

const Pattern* Parser::constructed_pattern() {
  const Pattern* first = atomic_pattern();
  if (first->kind != Pattern::Kind::name) return first;
  if (in_.at("as")) return annotated(first);
  if (!at_atomic_pattern()) return first;
  const Pattern* argument = atomic_pattern();
  return tree_.add(Pattern{Pattern::Kind::construction, in_.span_from(first->span), {argument}, first->name});
}

bool Parser::at_atomic_pattern() const { return in_.at("_") || (at_atom() && !in_.at("let")); }

const Pattern* Parser::atomic_pattern() {
  if (!at_atomic_pattern()) in_.fail_expecting("a pattern");
  if (in_.at("op") || in_.at(Token::Kind::name)) {
    const Identifier name = identifier("a name");
    return tree_.add(Pattern{.kind = Pattern::Kind::name, .span = name.span, .name = name});
  }
  const Token& first = in_.advance();
  if (first.kind == Token::Kind::real) throw InputError(first.span, "a real number cannot be a pattern");
  if (is_literal(first)) {
    return tree_.add(Pattern{.kind = Pattern::Kind::constant, .span = first.span, .constant = literal_value(first)});
  }
  if (first.text == "(") return parenthesised_pattern(first);
  if (first.text == "[") return listed_pattern(Pattern::Kind::list, first);
  if (first.text == "#") return listed_pattern(Pattern::Kind::vector, in_.expect("["));
  if (first.text == "{") return record_pattern(first);
  return tree_.add(Pattern{Pattern::Kind::wildcard, first.span});
}

const Pattern* Parser::parenthesised_pattern(const Token& opener) {
  std::vector<const Pattern*> parts;
  if (!in_.at(")")) parts.push_back(pattern());
  const bool has_alternatives = in_.at("|");
  while (in_.accept(has_alternatives ? "|" : ",")) parts.push_back(pattern());
  in_.expect_closing(")", opener);
  if (parts.size() == 1) return parts.front();
  const Pattern::Kind kind = has_alternatives ? Pattern::Kind::alternatives : Pattern::Kind::tuple;
  return tree_.add(Pattern{kind, in_.span_from(opener.span), std::move(parts)});
}

const Pattern* Parser::listed_pattern(Pattern::Kind kind, const Token& opener) {
  std::vector<const Pattern*> parts;
  in_.list_until("]", opener, [&] { parts.push_back(pattern()); });
  return tree_.add(Pattern{kind, in_.span_from(opener.span), std::move(parts)});
}

const Pattern* Parser::record_pattern(const Token& opener) {
  Pattern form{Pattern::Kind::record, opener.span};
  while (!in_.at("}") && !in_.accept("...")) {
    const Span place = in_.peek().span;
    form.labels.push_back(label(form.labels));
    const Pattern same_name{.kind = Pattern::Kind::name, .span = place, .name = {form.labels.back(), place}};
    form.parts.push_back(in_.accept("=") ? pattern() : annotated(tree_.add(same_name)));
    if (!in_.accept(",")) break;
  }
  in_.expect_closing("}", opener);
  form.span = in_.span_from(opener.span);
  return tree_.add(std::move(form));
}

void Parser::type() {
  const auto nesting = in_.nest();
  while (true) {
    atomic_type();
    while (is_type_name(in_.peek())) in_.advance();
    if (!in_.at("->") && !is_star(in_.peek())) return;
    in_.advance();
  }
}

void Parser::atomic_type() {
  const Token& first = in_.peek();
  if (in_.accept("(")) {
    do type();
    while (in_.accept(","));
    in_.expect_closing(")", first);
  } else if (in_.accept("{")) {
    while (!in_.at("}")) {
      label();
      in_.expect(":");
      type();
      if (!in_.accept(",")) break;
    }
    in_.expect_closing("}", first);
  } else if (is_type_name(first) || is_type_variable(first)) {
    in_.advance();
  } else {
    in_.fail_expecting("a type");
  }
}

// 'a or ('a, 'b), if they are there.
void Parser::type_variables() {
  if (is_type_variable(in_.peek()) || (in_.at("(") && is_type_variable(in_.peek(1)))) atomic_type();
}

}  // namespace ravel::cml
