// What the two ways of finding a hang owe to each other, and to the definition.
#pragma once

#include <gtest/gtest.h>

#include "semantics/core/model/model.hpp"

namespace ravel::testing {

struct HangCounts {
  unsigned holds = 0;
  unsigned violated = 0;
  unsigned certain = 0;  // states that have steps, and in which the detector finds a hang
};

// In each state, a process that the detector takes to be stuck moves in no run from there. If the detector finds a
// hang anywhere, so does the search of the graph. That search has one verdict with and without reduction, on one
// thread and on two. A model of more than `max_states`, or one that meets a limit, is passed over and not counted.
::testing::AssertionResult hangs_agree(const Model& model, HangCounts& counts, std::size_t max_states = 1500);

}  // namespace ravel::testing
