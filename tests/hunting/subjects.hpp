// Random programs of every language, and what the tests of hunting ask of a report.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "tests/support/asking.hpp"

namespace ravel::testing {

struct Subject {
  std::string text;
  Loaded loaded;
  std::vector<std::string> state_atoms;
  Positions positions = Positions::states_and_steps;
};

struct Kind {
  std::string name;
  std::function<Subject(unsigned seed)> make;
};

// The toy, the three languages with processes, and last Esterel.
const std::vector<Kind>& kinds_of_subject();
inline std::ostream& operator<<(std::ostream& stream, const Kind& kind) { return stream << kind.name; }

std::unique_ptr<const Model> model_for(const Loaded& loaded, const CheckRequest& request);

// Each step is one of `successors`; or, of a reactive program, leads where one of them does.
::testing::AssertionResult is_a_run(const Model& model, const Trace& trace);
// All of a report that a user sees, but for time and memory.
std::string digest_of(const CheckReport& report);

}  // namespace ravel::testing
