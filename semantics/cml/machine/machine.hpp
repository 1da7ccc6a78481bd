// Sequential evaluation by compiled code, for SML and for Mini-CML.
//
// The slides substitute values into terms. The machine keeps them in registers, and makes terms of those only when the
// thread stops, so a long computation leaves no trail of terms behind. On Mini-CML it must behave as
// rules/sequential.hpp does.
#pragma once

#include <utility>
#include <vector>

#include "semantics/cml/machine/frames.hpp"
#include "semantics/cml/rules/evaluator.hpp"

namespace ravel::cml {

// The uses of its own refs and arrays that a thread makes without stopping. It stops before the next one.
struct OwnAccesses {
  static constexpr std::size_t any_number = SIZE_MAX;

  std::size_t allowed = 0;
  std::size_t made = 0;
  // The top-level variables that were bound after the first of them, with the count at that time.
  std::vector<std::pair<Term, std::size_t>> made_before_binding = {};
};

class Machine {
 public:
  Machine(const Program& program, const FrameLayout& layout, const Settings& settings)
      : program_(program), layout_(layout), settings_(settings) {}

  // As Evaluator has them. A run starts at the program's first effect, so `begin` stops for no own ref or array.
  ActiveThread begin() const;
  ActiveThread start(ActiveThread blank, Term function, Term argument, OwnAccesses& accesses) const;
  ActiveThread resume(ActiveThread stopped, const Match& match, Term value, OwnAccesses& accesses) const;
  Term definition_of(Term closure) const;

  const Program& program() const { return program_; }
  const FrameLayout& layout() const { return layout_; }
  const Settings& settings() const { return settings_; }

 private:
  const Program& program_;
  const FrameLayout& layout_;
  Settings settings_;
};

}  // namespace ravel::cml
