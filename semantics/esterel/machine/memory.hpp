// The paper's memories ρ and σ inside an instant, and what the instant asks of its environment.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "semantics/esterel/syntax/kernel/program.hpp"
#include "semantics/esterel/rules/rule_names.hpp"

namespace ravel::esterel {

enum class Causality : std::uint8_t { constructive, potential };

// What is known of a signal, as bits. Within one life of a signal they are only ever set.
namespace status {
inline constexpr std::uint8_t emitted = 1;
inline constexpr std::uint8_t settled = 2;  // nothing can emit it any more
inline constexpr std::uint8_t given = 4;    // by the environment
inline constexpr std::uint8_t withheld = 8;
inline constexpr std::uint8_t was_present = 16;
inline constexpr std::uint8_t clashed = 32;  // it has two values and no way to combine them
inline constexpr std::uint8_t seen = 64;     // emitted in this instant, be it in an earlier life
inline constexpr std::uint8_t present = emitted | given;
inline constexpr std::uint8_t decided = given | withheld;

// At the start of an instant, or of its scope. What the environment has no say in counts as decided.
inline std::uint8_t initial(const Signal& signal) {
  if (signal.role == Signal::Role::tick || signal.role == Signal::Role::sensor) return settled | given;
  return (signal.has_emitter ? 0 : settled) | (signal.is_input() ? 0 : withheld);
}
}  // namespace status

// Something that a rule needs and the memory does not have. The rule waits, and is tried again with the answer.
struct Question {
  enum class Kind : std::uint8_t {
    none,
    presence,   // of the input `subject`
    value,      // of the input or sensor `subject`
    constant,   // for the cell `subject`
    host,       // the result of the call `term`
    condition,  // whether the symbolic `term` is true
  };
  Kind kind = Kind::none;
  bool repeatable = false;  // of a host call: a function of its arguments
  std::uint32_t subject = 0;
  Term term = {};
  const Type* type = nullptr;
  Span where = {};

  explicit operator bool() const { return kind != Kind::none; }
};

inline Question constant_question(const Program& program, CellId id) {
  const Cell& cell = program.cells[id];
  return {Question::Kind::constant, false, id, Term::constant(cell.name), cell.type, cell.where};
}

struct Answer {
  Question::Kind kind;
  std::uint32_t subject;
  Term term;
  Term value;
};

// A signal has at most one life at a time, since a loop starts again only once its body has terminated. So the
// paper's closures need no memories of their own: each declaration has its cells here, and clears them on entry.
struct Memory {
  std::vector<Term> cells;
  std::vector<std::uint8_t> signals;
  std::vector<Answer> answers;       // all but those of presence
  const Statement* clash = nullptr;  // an emission of a single signal that was present already
  RuleSet rules = 0;
  // Of the cells that properties name: the variables that have been set, and what a new life has overwritten.
  std::vector<CellId> written, lost;

  bool has(SignalId signal, std::uint8_t bits) const { return (signals[signal] & bits) != 0; }
};

enum class Truth : std::uint8_t { no, yes, unknown };

// The paper's sig_presence, for a signal expression. If the result is unknown, `undecided` may have been set to an
// input that would help.
inline Truth presence(const Expression& test, const std::uint8_t* signals, Causality causality, SignalId& undecided) {
  if (test.kind == Expression::Kind::presence) {
    const std::uint8_t known = signals[test.subject];
    if (causality == Causality::potential && (known & status::settled) == 0) return Truth::unknown;
    if ((known & status::present) != 0) return Truth::yes;
    if ((known & status::withheld) != 0) return (known & status::settled) != 0 ? Truth::no : Truth::unknown;
    if (undecided == no_signal) undecided = test.subject;
    return Truth::unknown;
  }
  if (test.kind == Expression::Kind::pre) {
    return (signals[test.subject] & status::was_present) != 0 ? Truth::yes : Truth::no;
  }
  if (test.kind == Expression::Kind::unary) {
    const Truth operand = presence(test.operands.front(), signals, causality, undecided);
    return operand == Truth::unknown ? operand : operand == Truth::yes ? Truth::no : Truth::yes;
  }
  const bool is_conjunction = test.operators.front() == Operator::conjunction;
  const Truth decisive = is_conjunction ? Truth::no : Truth::yes;
  const SignalId before = undecided;
  Truth result = is_conjunction ? Truth::yes : Truth::no;
  for (const Expression& operand : test.operands) {
    const Truth truth = presence(operand, signals, causality, undecided);
    if (truth == Truth::unknown) result = truth;
    if (truth != decisive) continue;
    undecided = before;
    return truth;
  }
  return result;
}

// A value is read only once it is final, under either notion of causality.
inline bool is_readable(const ValueRead& read, const Memory& memory) {
  return memory.has(read.signal, status::settled) && !memory.has(read.signal, status::clashed);
}

}  // namespace ravel::esterel
