// Properties, as trees.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel {

// A value in a comparison, or an event pattern.
struct Expression {
  enum class Kind : std::uint8_t {
    literal,   // `term`
    probe,     // `term`, from Vocabulary::probe
    wildcard,  // `_`, in a pattern
    compound,  // an application or a list like `term`, with `operands` for its arguments
    add,
    subtract,
    multiply,
  };
  Kind kind = Kind::literal;
  Term term = {};
  std::vector<Expression> operands = {};
  Span where = {};
};

struct Formula {
  enum class Kind : std::uint8_t {
    // Atoms, over `expressions`. A condition holds if its one expression is `true`.
    condition,
    event,
    equal,
    unequal,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    // Connectives, over `operands`. A conjunction or a disjunction has any number.
    negation,
    conjunction,
    disjunction,
    implication,
    // Temporal operators, over `operands`.
    always,
    eventually,
    until,
    next,
  };
  Kind kind = Kind::conjunction;
  std::vector<Formula> operands = {};
  std::vector<Expression> expressions = {};
  Span where = {};
  Term pattern = {};  // of an event: its one expression, as `matches` takes it
  // Where a name has several values: whether this must hold with each, as under `always`, or with one.
  bool is_universal = true;
  // Whether it stands under `always` and no other temporal operator, once negations are pushed inwards.
  bool is_only_under_always = false;

  bool is_atom() const { return kind < Kind::negation; }
  // Whether a temporal operator occurs anywhere in it.
  bool is_temporal() const;
  // Each place where it reads the model's state, from left to right.
  std::vector<const Expression*> probes() const;
};

struct Property {
  enum class Kind : std::uint8_t {
    temporal,          // `formula` holds of every fair run
    reachable,         // `formula`, which is not temporal, holds somewhere
    always_reachable,  // and can still be reached from every state
  };
  std::string name;
  Kind kind = Kind::temporal;
  Formula formula;
  Span where = {};  // all that follows the name

  // F, if this is `always F` and F is not temporal; else null.
  const Formula* invariant() const;
  // Tells each subformula what it stands under.
  void note_contexts();
};

}  // namespace ravel
