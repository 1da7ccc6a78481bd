// Compares the explorers on one model.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <vector>

#include "tests/support/loaded.hpp"

namespace ravel::testing {

// The fast explorer, on one thread and on two, finds the reference explorer's states, transitions, verdicts and
// shortest traces. Reduced, with each stubborn set verified, it finds the same verdicts and outcomes.
// A model of more than `max_states`, or one that meets a limit, fails the test. A test of many random models passes
// `compared` instead: then such a model is passed over, and the test must require that enough others were counted.
::testing::AssertionResult explorers_agree(const Model& model, unsigned* compared = nullptr,
                                           std::size_t max_states = 3000);

struct PropertyTrial {
  unsigned seed = 0;
  std::vector<std::string> state_atoms = {};  // such as "P.X = 1"; the model's events are added
  Positions positions = Positions::states_and_steps;
  unsigned formulas = 4;
  std::size_t max_states = 1000;
};

struct VerdictCounts {
  unsigned holds = 0;
  unsigned violated = 0;
  unsigned with_fewer_states = 0;  // when reduced
};

// Random properties, under each fairness, have one verdict reduced and unreduced, on one thread and on two.
// Each counterexample is a fair run that breaks the formula as it is defined, and where a property holds, no run
// among many random ones breaks it.
::testing::AssertionResult properties_agree(const ModelBuilder& builder, const ReductionSet& reductions,
                                            const PropertyTrial& trial, VerdictCounts& counts);
inline ::testing::AssertionResult properties_agree(const Loaded& loaded, const PropertyTrial& trial,
                                                   VerdictCounts& counts) {
  return properties_agree(*loaded.builder, ReductionSet::all_of(loaded.language->reductions), trial, counts);
}

}  // namespace ravel::testing
