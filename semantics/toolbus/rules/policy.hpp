// What the rules leave open, as parameters and as functions that are applied to what a rule gave.
//
// This class itself changes nothing: with it, the rules are the exact semantics.
#pragma once

#include <cstdint>
#include <memory>

#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/components.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

class Attempt;
class Population;
class Program;

struct Clock {
  std::int64_t tick = 0;    // in milliseconds; 0 without time
  bool is_endless = false;  // some process can tell any two absolute times apart, so only --max-time stops it
};

// The smallest unit of the script, or less if that does not divide `tick_divides`.
Clock exact_clock(const Program& program, std::int64_t tick_divides);

class Policy {
 public:
  Policy(const Program& program, Clock chosen) : clock(chosen), program_(program) {}
  virtual ~Policy() = default;

  // --- Applied to each process that a rule gives.

  virtual Term after_start(Process process) const { return process.term; }
  // Only of a process that has timers, or whose mailbox the step has changed.
  virtual Term after_step(Process process) const { return process.term; }
  virtual Term after_end(Ended ended) const { return ended.term; }

  // --- Parameters.

  // Where one step adds its processes and tools, and gets their numbers.
  virtual std::unique_ptr<Population> population(TermSpan configuration) const;
  // The absolute time from which a process at this control point notices time no more.
  virtual std::int64_t horizon(Term control) const;
  // No amount that the timer ever has is greater; `never` if that is not known.
  virtual std::int64_t longest(const Timer& timer) const;
  // Equal for any two messages that match; no term for one that matches none.
  virtual Term message_key(const Attempt& /*attempt*/) const { return Term::list({}); }

  // --- The parts of global steps that concern one component. Each calls the rule of its name.

  virtual Term with_note(Process process, Term note) const;
  virtual Term one_tick_later(Process process) const;
  virtual Term interest_in_time(Process process) const;
  virtual Term partners_in(Term party, Term other) const;  // `party` is (component, tag)

  const Clock clock;

 protected:
  const Program& program() const { return program_; }

 private:
  const Program& program_;
};

}  // namespace ravel::toolbus
