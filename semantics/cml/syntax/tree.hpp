// The syntax tree that both parsers build. Types are parsed and dropped, and derived forms are expanded.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cml {

// An identifier with its qualifiers: "List.map".
struct Identifier {
  std::string text;
  Span span;

  bool is_qualified() const { return text.find('.') != std::string::npos; }
};

struct Pattern {
  enum class Kind : std::uint8_t {
    wildcard,
    constant,
    name,          // a variable, or a constructor without an argument
    construction,  // name parts[0]
    layered,       // name as parts[0]
    tuple,
    record,
    list,
    vector,
    alternatives,  // (p | q)
  };
  Kind kind;
  Span span;
  std::vector<const Pattern*> parts = {};
  Identifier name = {};
  Term constant = {};
  std::vector<std::string> labels = {};
};

struct Expression;
struct Declaration;
using Declarations = std::vector<const Declaration*>;

struct Clause {
  std::vector<const Pattern*> patterns;  // several in a curried `fun`
  const Expression* body;
};

struct Expression {
  enum class Kind : std::uint8_t {
    constant,
    name,
    selector,  // #name
    tuple,
    record,
    list,
    vector,
    application,  // parts[0] parts[1]
    function,     // fn clauses
    cases,        // case parts[0] of clauses
    conditional,  // a condition and its consequence, any number of times, and then the alternative
    sequence,
    let,     // let declarations in parts[0] end
    raise,   // raise parts[0]
    handle,  // parts[0] handle clauses
  };
  Kind kind;
  Span span;
  std::vector<const Expression*> parts = {};
  Identifier name = {};
  Term constant = {};
  std::vector<std::string> labels = {};
  std::vector<Clause> clauses = {};
  Declarations declarations = {};
};

// What a `while` loop calls itself. No program can write it.
inline constexpr const char* loop_name = "while";

struct ValueBinding {
  const Pattern* pattern;
  const Expression* value;
};

struct FunctionBinding {
  Identifier name;
  std::vector<Clause> clauses;
};

struct ConstructorBinding {
  Identifier name;
  bool takes_argument = false;
  std::optional<Identifier> same_as = {};  // exception E = F
};

struct DatatypeBinding {
  std::string name;
  std::vector<ConstructorBinding> constructors = {};
  std::optional<Identifier> same_as = {};  // datatype t = datatype u
};

// All that matters of a signature is which names `open` brings into scope.
struct Signature {
  std::vector<std::string> names = {};
  std::vector<std::string> included = {};
  bool is_complete = true;
};

// `let declarations in same_as end`, where either part may be missing.
struct StructureBinding {
  Identifier name;
  Declarations declarations = {};
  std::optional<Identifier> same_as = {};
  std::optional<Signature> signature = {};
};

struct Declaration {
  enum class Kind : std::uint8_t { values, functions, datatypes, exceptions, local, open, structures, signature };
  Kind kind;
  std::vector<ValueBinding> values = {};
  std::vector<FunctionBinding> functions = {};
  std::vector<DatatypeBinding> datatypes = {};
  std::vector<ConstructorBinding> exceptions = {};
  Declarations hidden = {};  // local hidden in shown end
  Declarations shown = {};
  std::vector<Identifier> names = {};  // those opened, or the signature's own
  std::vector<StructureBinding> structures = {};
  Signature signature = {};
};

// Owns the nodes, so that a long chain of them is not destroyed by recursion.
class Tree {
 public:
  const Pattern* add(Pattern pattern) { return &patterns_.emplace_back(std::move(pattern)); }
  const Expression* add(Expression expression) { return &expressions_.emplace_back(std::move(expression)); }
  const Declaration* add(Declaration declaration) { return &declarations_.emplace_back(std::move(declaration)); }

  const Expression* constant(Term value, Span span) {
    return add(Expression{.kind = Expression::Kind::constant, .span = span, .constant = value});
  }
  const Expression* variable(Identifier name) {
    const Span span = name.span;
    return add(Expression{.kind = Expression::Kind::name, .span = span, .name = std::move(name)});
  }
  const Expression* application(const Expression* function, const Expression* argument) {
    return add(Expression{Expression::Kind::application, join(function->span, argument->span), {function, argument}});
  }
  const Expression* infix(const Expression* left, Identifier name, const Expression* right) {
    const Span span = join(left->span, right->span);
    const Expression* pair = add(Expression{Expression::Kind::tuple, span, {left, right}});
    return add(Expression{Expression::Kind::application, span, {variable(std::move(name)), pair}});
  }
  // a andalso b andalso ..., or the same with orelse.
  const Expression* connective(const std::vector<const Expression*>& operands, bool is_conjunction);

 private:
  std::deque<Pattern> patterns_;
  std::deque<Expression> expressions_;
  std::deque<Declaration> declarations_;
};

inline const Expression* Tree::connective(const std::vector<const Expression*>& operands, bool is_conjunction) {
  const Expression* whole = operands.front();
  for (std::size_t index = 1; index < operands.size(); ++index) {
    const Expression* next = operands[index];
    const Expression* decided = constant(Term::boolean(!is_conjunction), whole->span);
    whole = add(Expression{Expression::Kind::conditional,
                           join(whole->span, next->span),
                           {whole, is_conjunction ? next : decided, is_conjunction ? decided : next}});
  }
  return whole;
}

}  // namespace ravel::cml
