// Reduction and the fast explorer against the reference explorer, on random scripts.
#include <gtest/gtest.h>

#include "semantics/toolbus/language.hpp"
#include "tests/semantics/toolbus/random_scripts.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

std::string described(unsigned seed, const RandomScript& script) {
  std::string text = "seed " + std::to_string(seed) + ":";
  for (const auto& [name, values] : script.options.by_language) text += " --" + name + " " + values[0];
  return text + "\n" + script.text;
}

void expect_explorers_agree(ScriptFeatures features, unsigned usual_count) {
  const unsigned count = seed_count(usual_count);
  unsigned compared = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    const RandomScript script = random_script(seed, features);
    SCOPED_TRACE(described(seed, script));
    ASSERT_TRUE(explorers_agree(*load(toolbus::language(), script.text, script.options), &compared, 600));
  }
  EXPECT_GT(compared, count / 2);
}

TEST(RandomScripts, ExplorersAgreeOnProcesses) { expect_explorers_agree({}, 60); }
TEST(RandomScripts, ExplorersAgreeOnTime) { expect_explorers_agree({.time = true}, 40); }
TEST(RandomScripts, ExplorersAgreeOnTools) { expect_explorers_agree({.tools = true}, 40); }
TEST(RandomScripts, ExplorersAgreeOnTimeAndTools) { expect_explorers_agree({.time = true, .tools = true}, 20); }
TEST(RandomScripts, ExplorersAgreeOnMonitors) { expect_explorers_agree({.tools = true, .monitors = true}, 15); }

TEST(RandomScripts, PropertiesHaveOneVerdictReducedAndUnreduced) {
  VerdictCounts counts;
  for (unsigned seed = 0; seed < seed_count(32); ++seed) {
    const RandomScript script = random_script(seed, {.time = seed % 2 == 1, .tools = seed % 4 >= 2});
    SCOPED_TRACE(described(seed, script));
    const PropertyTrial trial{.seed = seed, .state_atoms = script.state_atoms, .formulas = 3, .max_states = 300};
    ASSERT_TRUE(properties_agree(load(toolbus::language(), script.text, script.options), trial, counts));
  }
  EXPECT_GT(counts.holds, 0U);
  EXPECT_GT(counts.violated, 0U);
  EXPECT_GT(counts.with_fewer_states, 0U);
}

}  // namespace
}  // namespace ravel::testing
