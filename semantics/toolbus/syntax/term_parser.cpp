#include "semantics/toolbus/syntax/term_parser.hpp"

#include "semantics/core/text/scanner.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {

bool TermParser::at_capital() const { return cursor_.at(Token::Kind::name) && is_upper(cursor_.peek().text[0]); }

// Between brackets a keyword can only be data, as in `snd-msg(in, X)`.
bool TermParser::at_identifier() const {
  return (cursor_.at(Token::Kind::name) && !at_capital()) || (brackets_ > 0 && cursor_.at(Token::Kind::keyword));
}

Expr TermParser::term() {
  const Span start = cursor_.peek().span;
  Expr result;
  if (at_capital()) {
    const Token& name = cursor_.advance();
    result = occurrence(name, cursor_.accept("?") ? Expr::Kind::result : Expr::Kind::variable);
  } else if (at_identifier()) {
    const Term name = Term::constant(cursor_.advance().text);
    script_.constants.insert(name);
    result = compound(Expr::Kind::application, name, arguments(), start);
  } else if (cursor_.at("[")) {
    result = compound(Expr::Kind::list, {}, terms_until("]"), start);
  } else {
    result = literal();
  }
  skip_annotations();
  return result;
}

Expr TermParser::literal() {
  const Token& token = cursor_.peek();
  if (cursor_.at("<")) {
    const Term wanted = type();
    return {.has_gaps = true, .value = placeholder(wanted), .span = cursor_.span_from(token.span)};
  }
  Term value;
  if (token.kind == Token::Kind::integer) value = Term::integer(parse_integer(token.text, token.span));
  if (token.kind == Token::Kind::real) value = Term::real(parse_real(token.text, token.span));
  if (token.kind == Token::Kind::string) value = Term::string(token.text);
  if (!value) cursor_.fail_expecting("a term");
  return {.value = value, .span = cursor_.advance().span};
}

Expr TermParser::compound(Expr::Kind kind, Term name, std::vector<Expr> parts, Span start) const {
  Expr result{.kind = kind, .name = name, .args = std::move(parts), .span = cursor_.span_from(start)};
  Terms values;
  for (const Expr& part : result.args) {
    result.has_gaps = result.has_gaps || part.has_gaps;
    if (part.value) values.push_back(part.value);
  }
  if (values.size() == result.args.size()) result.value = name ? name.with_args(values) : Term::list(values);
  if (name) result.function = find_function(name_of(name));
  if (result.function != nullptr && result.function->arity != result.args.size()) result.function = nullptr;
  return result;
}

std::vector<Expr> TermParser::arguments() { return cursor_.at("(") ? terms_until(")") : std::vector<Expr>(); }

std::vector<Expr> TermParser::terms_until(std::string_view closer) {
  const auto nesting = cursor_.nest();
  const Token& opener = cursor_.advance();
  std::vector<Expr> terms;
  ++brackets_;
  if (!cursor_.at(closer)) {
    do terms.push_back(term());
    while (cursor_.accept(","));
  }
  --brackets_;
  cursor_.expect_closing(closer, opener);
  return terms;
}

// No function reads an annotation, and matching ignores them.
void TermParser::skip_annotations() {
  while (cursor_.at("{")) {
    const auto nesting = cursor_.nest();
    const Token& opener = cursor_.advance();
    if (!cursor_.at("}")) {
      do term();
      while (cursor_.accept(",") || cursor_.accept(":"));
    }
    cursor_.expect_closing("}", opener);
  }
}

// [require-type-12] Inside a type, `<int>` is `int`.
Term TermParser::type() {
  const auto nesting = cursor_.nest();
  if (cursor_.accept("<")) {
    const Token& opener = cursor_.previous();
    const Term inner = type();
    cursor_.expect_closing(">", opener);
    return inner;
  }
  Term name;
  if (!cursor_.at("[")) {
    if (!at_identifier()) cursor_.fail_expecting("a type, such as int, str, list or term");
    name = Term::constant(cursor_.advance().text);
    if (!cursor_.at("(")) return name;
  }
  const Token& opener = cursor_.advance();
  const std::string_view closer = name ? ")" : "]";
  Terms parts;
  cursor_.list_until(closer, opener, [&] { parts.push_back(type()); });
  return name ? name.with_args(parts) : Term::list(parts);
}

Variable TermParser::declaration(bool is_formal) {
  if (!at_capital()) cursor_.fail_expecting("a variable, which starts with a capital");
  const Token& name = cursor_.advance();
  cursor_.expect(":");
  Variable variable{Term::constant(name.text), type(), name.span};
  variable.is_result = is_formal && cursor_.accept("?");
  return variable;
}

void TermParser::declare(Variable variable) {
  variable.definition = static_cast<Index>(script_.definitions.size());
  variable.outer = scope;
  variable.local = scope == no_index ? 0 : script_.variables[scope].local + 1;
  scope = static_cast<Index>(script_.variables.size());
  script_.variables.push_back(variable);
}

Index TermParser::lookup(Term name) const {
  Index found = scope;
  while (found != no_index && script_.variables[found].name != name) found = script_.variables[found].outer;
  return found;
}

Expr TermParser::occurrence(const Token& name, Expr::Kind kind) {
  Expr result{.kind = kind, .name = Term::constant(name.text), .span = cursor_.span_from(name.span)};
  result.variable = lookup(result.name);
  if (result.variable == no_index) {
    std::vector<std::string> known;
    for (Index each = scope; each != no_index; each = script_.variables[each].outer) {
      known.emplace_back(name_of(script_.variables[each].name));
    }
    diagnostics_.error(name.span, "the variable '" + name.text + "' is not declared" + did_you_mean(name.text, known));
    // A stand-in that fits anywhere lets the other checks go on.
    result.variable = static_cast<Index>(script_.variables.size());
    script_.variables.push_back({result.name, types::any, name.span});
  }
  const Variable& variable = script_.variables[result.variable];
  result.local = variable.local;
  result.has_gaps = kind == Expr::Kind::result;
  if (result.has_gaps) result.value = hole(number(variable.local), variable.type, variable.name);
  return result;
}

}  // namespace ravel::toolbus
