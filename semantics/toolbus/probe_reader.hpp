// Reads the observed probes in states and at steps.
#pragma once

#include <span>

#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/probes.hpp"
#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

class ProbeReader {
 public:
  ProbeReader(const Program& program, std::span<const StateName> names);

  Term read(Probe probe, Term component) const;
  // A list of (probe, value) for each probe that reads a variable of the process.
  Term read_all(Process process) const;

  // A value that is written as its scope ends is in no state, so the step that writes it shows it.
  void add_step_readings(const Attempt& attempt, Label& label) const;
  bool reads_at_steps() const { return !at_steps_.empty(); }

  // The calls whose variables a probe means, and where each value stands; `no_index` if it is not in scope.
  struct Slots {
    Terms frames;
    std::vector<Index> positions;
  };

 private:
  Term read_variable(Probe probe, Process process) const;

  const Program& program_;
  Terms probes_, at_steps_;
  bool may_be_hidden_ = false;
  Memo<Slots> slots_;  // by probe and control point
};

}  // namespace ravel::toolbus
