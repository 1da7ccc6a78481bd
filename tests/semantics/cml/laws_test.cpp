// On seeded random programs: the laws of events, and that folding reductions into steps changes no outcome.
#include "tests/semantics/cml/random_programs.hpp"
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

// With each X, Y and Z replaced by its event.
std::string instance_of(std::string_view schema, const std::vector<std::string>& events) {
  std::string text;
  for (const char letter : schema)
    text += letter >= 'X' && letter <= 'Z' ? "(" + events[letter - 'X'] + ")" : std::string(1, letter);
  return text;
}

// On how many seeds the two sides differ. Guards that print are left out of laws that reorder them.
unsigned counterexamples(std::string_view left, std::string_view right, bool with_guards = false) {
  unsigned count = 0;
  for (unsigned seed = 0; seed < testing::seed_count(40); ++seed) {
    RandomPrograms random(seed);
    const std::vector events{random.mini_event(1, with_guards), random.mini_event(1, with_guards),
                             random.mini_event(1, with_guards)};
    const auto outcomes_of = [&](std::string_view schema) {
      return outcomes(mini(RandomPrograms(random).mini_program(instance_of(schema, events))));
    };
    if (outcomes_of(left) != outcomes_of(right)) ++count;
  }
  return count;
}

TEST(Laws, ChooseIsAssociative) {
  EXPECT_EQ(counterexamples("choose (X, choose (Y, Z))", "choose (choose (X, Y), Z)"), 0U);
}

TEST(Laws, ChooseIsCommutative) { EXPECT_EQ(counterexamples("choose (X, Y)", "choose (Y, X)"), 0U); }

TEST(Laws, NeverIsTheUnitOfChoose) {
  EXPECT_EQ(counterexamples("choose (X, neverEvt ())", "X", true), 0U);
  EXPECT_EQ(counterexamples("choose (neverEvt (), X)", "X", true), 0U);
}

TEST(Laws, WrapDistributesOverChoose) {
  EXPECT_EQ(counterexamples("wrap (choose (X, Y), fn v => v * 2)",
                            "choose (wrap (X, fn v => v * 2), wrap (Y, fn v => v * 2))", true),
            0U);
}

TEST(Laws, WrappersCompose) {
  EXPECT_EQ(counterexamples("wrap (wrap (X, fn v => v + 1), fn v => v * 2)", "wrap (X, fn v => (v + 1) * 2)", true),
            0U);
}

TEST(Laws, AFalseLawIsFoundOut) { EXPECT_GT(counterexamples("choose (X, Y)", "X"), 0U); }

TEST(SmallSteps, GiveTheOutcomesAndEventsOfFoldedStepsInMiniCml) {
  for (unsigned seed = 0; seed < testing::seed_count(60); ++seed) {
    RandomPrograms random(seed);
    const std::string text = random.mini_program(random.mini_event(2, true));
    const testing::Loaded folded = mini(text);
    const testing::Loaded small = mini(text, with_option("small-steps"));
    EXPECT_EQ(outcomes(small), outcomes(folded)) << text;
    EXPECT_EQ(testing::reference_search(*small).events(), testing::reference_search(*folded).events()) << text;
    EXPECT_GT(count_states(small), count_states(folded)) << text;
  }
}

TEST(SmallSteps, GiveTheOutcomesOfFoldedStepsInSml) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < testing::seed_count(40); ++seed) {
    const std::string text = RandomPrograms(seed).program();
    const testing::Loaded small = sml(text, with_option("small-steps"));
    if (text.find("while") != std::string::npos || !testing::reference_search(*small, 3000).limits.empty()) continue;
    EXPECT_EQ(outcomes(small), outcomes(sml(text))) << text;
    ++compared;
  }
  EXPECT_GE(compared, 10U);
}

}  // namespace
}  // namespace ravel::cml
