// All that has happened in an instant so far, in flat tables. Events and readings are made from it.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "semantics/esterel/rules/evaluate.hpp"
#include "semantics/esterel/rules/rule_names.hpp"

namespace ravel::esterel {

// What is known of a signal, as bits. Within one life of a signal they are only ever set.
namespace status {
inline constexpr std::uint8_t emitted = 1;
inline constexpr std::uint8_t settled = 2;  // nothing can emit it any more
inline constexpr std::uint8_t given = 4;    // by the environment
inline constexpr std::uint8_t withheld = 8;
inline constexpr std::uint8_t was_present = 16;
inline constexpr std::uint8_t clashed = 32;     // it has two values and no way to combine them
inline constexpr std::uint8_t seen = 64;        // emitted in this instant, be it in an earlier life
inline constexpr std::uint8_t announced = 128;  // an emission waits for its value
inline constexpr std::uint8_t present = emitted | given;
inline constexpr std::uint8_t decided = given | withheld;

// At the start of an instant, or of its scope. What the environment has no say in counts as decided.
inline std::uint8_t initial(const Signal& signal) {
  if (signal.role == Signal::Role::tick || signal.role == Signal::Role::sensor) return settled | given;
  return (signal.has_emitter ? 0 : settled) | (signal.is_input() ? 0 : withheld);
}
}  // namespace status

struct Answer {
  Question::Kind kind;
  std::uint32_t subject;
  Term term;
  Term value;
};

// A variable or signal has one life at a time, since a loop starts again only once its body has terminated. The tables
// have the latest life of each.
struct Record {
  std::vector<Term> cells;
  std::vector<std::uint8_t> signals;
  std::vector<Answer> answers;             // all but those of presence
  const Statement* clash = nullptr;        // an emission of a single signal that was present already
  const Expression* unset_read = nullptr;  // the first in the source
  RuleSet rules = 0;
  // The cells whose latest life was set in this instant, where Signal::held stands for its signal.
  std::vector<CellId> written;
  // The last values of the earlier lives that were, and of the variables around them, to be compared with those.
  std::vector<std::pair<CellId, Term>> lost;
  std::vector<symbolic::Overflow> overflows;

  bool has(SignalId signal, std::uint8_t bits) const { return (signals[signal] & bits) != 0; }
  // Of a signal that has a type: what it is now, or else what it was.
  Term value_of(SignalId id, const Signal& signal) const {
    return cells[has(id, status::present) ? signal.emitted : signal.held];
  }
  // Whether a variable that is declared by or within `scope` is among the written.
  bool sets_variable_in(const Program& program, const Statement& scope) const;
  // No term if it has not been answered.
  Term answer_to(const Question& question) const;

  // Makes it the record of an instant that has not begun, in which no cell is set.
  void clear(const Program& program);
  // A `var` or `signal` statement starts new lives.
  void declare(const Program& program, const Statement& declaration);
  void note(const Incidents& incidents);
  void note_clash(const Statement& emit);
};

// Enters an answer in the record, with all that the relations make of it. False if they forbid it.
bool assume(const Program& program, const Question& question, Term answer, Record& record);

// What the environment must say in each instant, whether or not the program asks.
struct Agenda {
  struct Input {
    SignalId signal;
    bool with_value;
    friend bool operator==(const Input&, const Input&) = default;
  };
  std::vector<Input> inputs = {};  // and sensors
  std::vector<CellId> constants = {};

  friend bool operator==(const Agenda&, const Agenda&) = default;

  // The first that is still open, if any.
  Question next(const Program& program, const Record& record) const;
};

}  // namespace ravel::esterel
