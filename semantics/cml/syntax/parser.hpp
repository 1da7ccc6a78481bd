// The parser of Standard ML. Its phrases are in expressions.cpp, patterns.cpp, declarations.cpp and modules.cpp.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "semantics/cml/syntax/lexer.hpp"
#include "semantics/cml/syntax/tree.hpp"

namespace ravel::cml {

// Throws InputError at the first mistake. What one file declares infix stays so in the next.
class Parser {
 public:
  explicit Parser(Tree& tree) : tree_(tree) {}

  Declarations parse(const SourceFile& file);
  // Where the user's files name IntInf or LargeInt.
  const std::vector<Span>& large_integers() const { return large_integers_; }

 private:
  struct Fixity {
    int precedence = 0;
    bool to_the_right = false;
  };
  // Declarations of fixity, innermost last. No fixity stands for `nonfix`.
  using Fixities = std::map<std::string, std::optional<Fixity>, std::less<>>;

  // expressions.cpp
  const Expression* expression();
  const Expression* conjunction();
  const Expression* typed_expression();
  const Expression* operand();
  const Expression* conditional();
  const Expression* while_loop();
  bool at_atom() const;
  const Expression* atom();
  const Expression* parenthesised(const Token& opener);
  const Expression* sequence(const Expression* first);
  const Expression* listed(Expression::Kind kind, const Token& opener);
  const Expression* record(const Token& opener);
  const Expression* let(const Token& opener);
  std::vector<Clause> match();
  std::string label(const std::vector<std::string>& earlier = {});
  Identifier identifier(std::string_view what);

  // patterns.cpp
  const Pattern* pattern();
  const Pattern* annotated(const Pattern* bare);
  const Pattern* constructed_pattern();
  bool at_atomic_pattern() const;
  const Pattern* atomic_pattern();
  const Pattern* parenthesised_pattern(const Token& opener);
  const Pattern* listed_pattern(Pattern::Kind kind, const Token& opener);
  const Pattern* record_pattern(const Token& opener);
  void type();
  void atomic_type();
  void type_variables();

  // declarations.cpp
  Declarations declarations();
  bool declaration(Declarations& out);
  void values(Declarations& out);
  const Declaration* functions();
  Clause function_clause(Identifier& name);
  void type_bindings();
  const Declaration* datatypes();
  const Declaration* abstract_type(const Token& opener);
  const Declaration* exceptions();
  const Declaration* local(const Token& opener);
  const Declaration* open();
  void fixity_declaration(const Token& keyword);
  ConstructorBinding constructor();
  Identifier new_name(std::string_view what);

  // modules.cpp
  const Declaration* structures();
  void structure_expression(StructureBinding& binding);
  void ascription(StructureBinding& binding);
  void signatures(Declarations& out);
  Signature signature_expression();
  bool specification(Signature& signature);
  void skip_sharing();
  [[noreturn]] static void refuse_functor(Span where);

  std::optional<Fixity> fixity_ahead() const;
  // operand (operator operand)*, grouped by fixity without recursion.
  template <class Operand, class Combine>
  auto infix_phrase(bool allows_equals, Operand read_operand, Combine combine);

  Tree& tree_;
  Cursor in_{{Token{}}};
  std::vector<Fixities> fixities_{1};
  std::vector<Span> large_integers_;
};

template <class Operand, class Combine>
auto Parser::infix_phrase(bool allows_equals, Operand read_operand, Combine combine) {
  std::vector operands{read_operand()};
  std::vector<std::pair<Identifier, Fixity>> operators;
  const auto reduce = [&] {
    const auto right = operands.back();
    operands.pop_back();
    operands.back() = combine(operands.back(), std::move(operators.back().first), right);
    operators.pop_back();
  };
  while (const std::optional<Fixity> next = fixity_ahead()) {
    if (!allows_equals && in_.at("=")) break;
    const int needed = next->precedence + (next->to_the_right ? 1 : 0);
    while (!operators.empty() && operators.back().second.precedence >= needed) reduce();
    const Token& name = in_.advance();
    operators.push_back({{name.text, name.span}, *next});
    operands.push_back(read_operand());
  }
  while (!operators.empty()) reduce();
  return operands.front();
}

}  // namespace ravel::cml
