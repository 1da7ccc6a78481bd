#include "semantics/cml/syntax/mini.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "semantics/cml/syntax/lexer.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {
namespace {

// Loosest first. All group to the left.
constexpr std::array<std::array<std::string_view, 6>, 3> mini_operators{
    {{"=", "<>", "<", "<=", ">", ">="}, {"+", "-", "^"}, {"*", "/", "div", "mod"}}};

class MiniParser {
 public:
  MiniParser(const SourceFile& file, Tree& tree) : in_(tokens_of(file, Dialect::mini)), tree_(tree) {}

  const Expression* program() {
    const Expression* whole = block();
    if (!in_.at_end()) in_.fail_expecting("the end of the program");
    return whole;
  }

 private:
  // `let x = e in` and `e;`, any number of times, and then an expression. However long, it is one node.
  const Expression* block() {
    const auto nesting = in_.nest();
    Expression form{Expression::Kind::let, in_.peek().span};
    std::vector<const Expression*> run;
    while (true) {
      if (in_.at("let")) {
        if (!run.empty()) form.declarations.push_back(declare(wildcard(), sequence(std::exchange(run, {}))));
        form.declarations.push_back(binding());
        continue;
      }
      run.push_back(expression());
      if (!in_.accept(";") || in_.at_end()) break;
    }
    if (form.declarations.empty()) return sequence(std::move(run));
    form.parts = {sequence(std::move(run))};
    form.span = in_.span_from(form.span);
    return tree_.add(std::move(form));
  }

  const Declaration* binding() {
    const Token& opener = in_.advance();
    const Pattern* bound = pattern();
    in_.expect("=");
    const Expression* value = block();
    in_.expect_closing("in", opener);
    return declare(bound, value);
  }

  const Declaration* declare(const Pattern* bound, const Expression* value) {
    return tree_.add(Declaration{Declaration::Kind::values, {{bound, value}}});
  }

  const Expression* sequence(std::vector<const Expression*> parts) {
    if (parts.size() == 1) return parts.front();
    return tree_.add(Expression{Expression::Kind::sequence, join(parts.front()->span, parts.back()->span), parts});
  }

  const Pattern* wildcard() { return tree_.add(Pattern{Pattern::Kind::wildcard, in_.previous().span}); }

  const Pattern* pattern() {
    const auto nesting = in_.nest();
    const Token& first = in_.peek();
    if (in_.accept("_")) return wildcard();
    if (!in_.accept("(")) {
      in_.expect(Token::Kind::name, "a variable");
      return tree_.add(Pattern{.kind = Pattern::Kind::name, .span = first.span, .name = {first.text, first.span}});
    }
    std::vector<const Pattern*> parts;
    if (!in_.at(")")) parts.push_back(pattern());
    if (in_.accept(",")) parts.push_back(pattern());
    in_.expect_closing(")", first);
    return parts.size() == 1 ? parts[0] : tree_.add(Pattern{Pattern::Kind::tuple, in_.span_from(first.span), parts});
  }

  const Expression* expression() {
    std::vector<const Expression*> alternatives;
    do {
      std::vector<const Expression*> conjuncts;
      do conjuncts.push_back(infix(0));
      while (in_.accept("andalso"));
      alternatives.push_back(tree_.connective(conjuncts, true));
    } while (in_.accept("orelse"));
    return tree_.connective(alternatives, false);
  }

  bool at_operator(std::size_t level) const {
    return (in_.at(Token::Kind::name) || in_.at("=")) &&
           std::ranges::count(mini_operators[level], in_.peek().text) != 0;
  }

  const Expression* infix(std::size_t level) {
    if (level == mini_operators.size()) return application();
    const Expression* whole = infix(level + 1);
    while (at_operator(level)) {
      const Token& name = in_.advance();
      whole = tree_.infix(whole, {name.text, name.span}, infix(level + 1));
    }
    return whole;
  }

  const Expression* application() {
    if (in_.at("let")) return block();
    if (in_.at("if")) return conditional();
    const Span start = in_.peek().span;
    const bool is_negated = in_.at_word("-");
    const Expression* whole = is_negated ? tree_.variable({"~", in_.advance().span}) : atom();
    while (at_atom()) {
      const Expression* argument = atom();
      whole = tree_.add(Expression{Expression::Kind::application, in_.span_from(start), {whole, argument}});
    }
    return whole;
  }

  const Expression* conditional() {
    const auto nesting = in_.nest();
    Expression form{Expression::Kind::conditional, in_.peek().span};
    while (in_.at("if")) {
      const Token& opener = in_.advance();
      form.parts.push_back(block());
      in_.expect("then");
      form.parts.push_back(block());
      in_.expect_closing("else", opener);
    }
    form.parts.push_back(expression());
    form.span = in_.span_from(form.span);
    return tree_.add(std::move(form));
  }

  bool at_atom() const {
    if (in_.at(Token::Kind::name)) return !at_operator(0) && !at_operator(1) && !at_operator(2);
    return is_literal(in_.peek()) || in_.at("(") || in_.at("fn");
  }

  const Expression* atom() {
    if (!at_atom()) in_.fail_expecting("an expression");
    const Token& first = in_.advance();
    if (is_literal(first)) return tree_.constant(literal_value(first), first.span);
    if (first.kind == Token::Kind::name) return tree_.variable({first.text, first.span});
    if (first.text == "fn") return function(first);
    if (in_.accept(")")) return tree_.constant(unit(), in_.span_from(first.span));
    const Expression* left = block();
    const Expression* right = in_.accept(",") ? block() : nullptr;
    in_.expect_closing(")", first);
    if (right == nullptr) return left;
    return tree_.add(Expression{Expression::Kind::tuple, in_.span_from(first.span), {left, right}});
  }

  const Expression* function(const Token& opener) {
    const Pattern* parameter = pattern();
    in_.expect("=>");
    const Clause clause{{parameter}, block()};
    return tree_.add(
        Expression{.kind = Expression::Kind::function, .span = in_.span_from(opener.span), .clauses = {clause}});
  }

  Cursor in_;
  Tree& tree_;
};

}  // namespace

const Expression* parse_mini(const SourceFile& file, Tree& tree) { return MiniParser(file, tree).program(); }

}  // namespace ravel::cml
