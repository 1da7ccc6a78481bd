// The truth of a formula without temporal operators, at one position of a run.
#pragma once

#include "checker/properties/formula.hpp"

namespace ravel::properties {

struct Position {
  // Each is a list of probes with their values: [probe, value, probe, value...]. The first value of a probe counts.
  TermSpan projections;
  TermSpan events = {};  // none at a state
};

bool holds_at(const Formula& formula, const Position& position);

// In the silence that follows an instant that fails, with these projections of the state before that instant.
bool holds_after_a_failure(const Formula& formula, TermSpan projections);

}  // namespace ravel::properties
