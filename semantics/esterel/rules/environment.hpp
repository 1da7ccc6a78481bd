// The world around the program, which is all that sets simulation, search and symbolic execution apart.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/rules/record.hpp"

namespace ravel::esterel {

// A configuration starts with a clock, which is its only component that is no list.
enum class Phase : std::uint8_t { unstarted, running, ended };

inline Term clock_component(Phase phase) {
  static const auto clocks = [] {
    const Symbol clock("clock");
    return std::array{clock(Term::integer(0)), clock(Term::integer(1)), clock(Term::integer(2))};
  }();
  return clocks[static_cast<std::size_t>(phase)];
}

inline Phase phase_of(Term clock) { return static_cast<Phase>(clock[0].as_integer()); }

// What is left of the program after an instant that was completed.
class Remainder {
 public:
  virtual void make_configuration(Configuration& after) const = 0;
  // Whether the next instant starts in the scope of this `var` or `signal` statement.
  virtual bool is_within(const Statement& declaration) const = 0;

 protected:
  ~Remainder() = default;
};

// One way in which an instant ends. It is valid only while the Environment is told of it.
struct Reaction {
  const Record& record;
  const Remainder* remainder;  // null if the run ends here, at a fault
  bool terminates;
  std::span<const Fault> faults;  // at most one of each kind
  std::span<const Span> trail;    // the places of what was executed, if they were asked for
};

class Environment {
 public:
  virtual ~Environment() = default;

  // The paper's new_event: may give or withhold inputs before the instant starts. The rest are asked for.
  virtual void new_event(Record& /*record*/) {}
  // The instant goes on once for each answer. That to a question of presence is a boolean, and is dropped if it
  // would break a relation.
  virtual void answer(const Question& question, const Record& record, Terms& answers) = 0;
  virtual void receive(const Reaction& reaction) = 0;
};

}  // namespace ravel::esterel
