// The truth of a formula without temporal operators, at one position of a run.
#pragma once

#include "checker/properties/formula.hpp"

namespace ravel::properties {

struct Position {
  TermSpan sights;       // each a list of probes with their values: [probe, value, probe, value...]
  TermSpan events = {};  // none at a state
};

// Throws ResourceExhausted if its arithmetic overflows, since then it is neither true nor false.
bool holds_at(const Formula& formula, const Position& position);

}  // namespace ravel::properties
