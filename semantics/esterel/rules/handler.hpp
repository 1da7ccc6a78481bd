// The paper's handler, through which the rules learn all that comes from outside the program.
#pragma once

#include <cstdint>

#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

enum class Causality : std::uint8_t { constructive, potential };

struct Semantics {
  const Program& program;
  Causality causality = Causality::constructive;
  bool bounded = true;  // integers have 32 bits; else they are mathematical
};

enum class Truth : std::uint8_t { no, yes, unknown };

struct Question {
  enum class Kind : std::uint8_t {
    none,
    presence,   // of the input `subject`
    value,      // of the input or sensor `subject`
    constant,   // for the cell `subject`
    host,       // the result of the call `term`
    unset,      // what the cell `subject` holds before anything has set it
    condition,  // whether the symbolic `term` is true
  };
  Kind kind = Kind::none;
  bool repeatable = false;  // of a host call: within an instant, a function of its arguments
  std::uint32_t subject = 0;
  Term term = {};
  const Type* type = nullptr;
  Span where = {};

  explicit operator bool() const { return kind != Kind::none; }
};

inline Question presence_question(SignalId id) { return {.kind = Question::Kind::presence, .subject = id}; }

inline Question value_question(const Program& program, SignalId id, Span where) {
  return {Question::Kind::value, false, id, {}, program.signals[id].type, where};
}

inline Question constant_question(const Program& program, CellId id) {
  const Cell& cell = program.cells[id];
  return {Question::Kind::constant, false, id, Term::constant(cell.name), cell.type, cell.where};
}

class Handler {
 public:
  virtual ~Handler() = default;

  // The same each time that it is asked in one instant, so a rule stays a function of its arguments.
  virtual Term answer(const Question& question) = 0;
};

// What stands left of ⊢ in every rule.
struct Context : Semantics {
  Handler& handler;

  const Statement& statement(std::uint32_t source) const { return *program.numbered[source]; }

  // Whether the environment makes the signal present in this instant.
  bool is_given(SignalId id) const {
    const Signal& signal = program.signals[id];
    if (signal.is_input()) return handler.answer(presence_question(id)) == Term::boolean(true);
    return signal.role == Signal::Role::tick || signal.role == Signal::Role::sensor;
  }
};

}  // namespace ravel::esterel
