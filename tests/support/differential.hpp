// Compares the explorers on one model.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>

#include "semantics/core/model.hpp"

namespace ravel::testing {

// The fast explorer, on one thread and on two, finds the reference explorer's states, transitions, verdicts and
// shortest traces. Reduced, with each stubborn set verified, it finds the same verdicts and outcomes.
// A model of more than `max_states`, or one that meets a limit, is passed over; `*compared` counts the others.
::testing::AssertionResult explorers_agree(const Model& model, unsigned* compared = nullptr,
                                           std::size_t max_states = 3000);

}  // namespace ravel::testing
