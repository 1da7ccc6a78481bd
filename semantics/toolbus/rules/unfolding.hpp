// Goes into the lets, calls and merges of a process expression, and gives registers to the variables that they bring.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/toolbus/rules/control.hpp"
#include "semantics/toolbus/rules/rule_names.hpp"

namespace ravel::toolbus {

// While a step is taken, variables live in registers: first those of Point::layout, then those that it brings
// into scope. This gives the register of each Variable::local at some place in the script.
using Locals = std::vector<Index>;

// What is decided together with an atom: a condition, or the passing of an actual.
struct Premise {
  enum class Kind : std::uint8_t { holds, fails, binds };
  Kind kind;
  const Expr* expr;
  Locals locals;
  Index target = 0;                   // the formal's register
  const Variable* checked = nullptr;  // the formal, if the actual might not fit it
};

// The way to the next control point. It enters the lets and calls that stand first there, so that a loop inside
// them comes back to the very state in which it began.
struct Transfer {
  Term control;
  std::vector<Premise> bindings;
  std::vector<Index> kept;  // the register of each cell of the next layout
};

// How a process starts. Its actuals are in the first registers.
struct Start {
  Transfer transfer;
  Index register_count;
};

// A node in a frame, and what comes after it.
struct Position {
  Frame frame;
  const Script& script;
  const Node& node;
  Term next;

  Term site() const { return Term::tuple({frame.term, number(script.index_of(node))}); }
  Term part(std::size_t index, Term then) const { return control::at(frame.term, number(node.parts[index]), then); }
};

// Serves one control point, or one start. Calls go to the definitions of `script`.
class Unfolding {
 public:
  Unfolding(const Program& program, const Script& script) : program_(program), current_(script) {}

  // Of a `control::at`.
  Position position(Term at) const;
  // The same control one level further in; no term if its first node is not merely structure.
  static Term opened(const Position& here);
  // The control at the callee's body. Adds the passing of the actuals to `bindings`.
  Term enter_call(const Position& here, const Definition& callee, std::vector<Premise>& bindings);
  std::optional<Fault> fault_of_call(const Position& here, const Definition* callee) const;

  Index register_of(const Cell& cell);
  Locals locals(const Position& here);
  // What each register holds.
  const std::vector<Cell>& registers() const { return declared_; }

  // Brings a control into the one form that its point has, and adds to `rules` those that it used.
  Transfer transfer(Term rest, RuleSet& rules, bool enters_calls);
  Start start(const Script& home, const Definition& definition);

 private:
  Term settle(Term rest, std::vector<Premise>& bindings, RuleSet& rules);
  Term entered(const Position& here, std::vector<Premise>& bindings, RuleSet& rules);
  bool is_contended(const Position& here, const Expr& actual) const;

  const Program& program_;
  const Script& current_;
  bool enters_calls_ = true;
  std::unordered_map<Term, Index> registers_;
  std::vector<Cell> declared_;
};

}  // namespace ravel::toolbus
