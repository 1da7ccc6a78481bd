// The fast algorithms against the definitions, on seeded random systems.
#include <gtest/gtest.h>

#include "checker/equivalence/distinguish.hpp"
#include "checker/equivalence/silent_cycles.hpp"
#include "tests/equivalence/definitions.hpp"
#include "tests/equivalence/systems.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::equivalence {
namespace {

template <class Body>
void for_each_seed(unsigned usual, Body body) {
  for (unsigned seed = 0; seed < testing::seed_count(usual) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::mt19937 random(seed);
    body(random);
  }
}

void expect_true_explanation(const Lts& left, const Lts& right, Equivalence equivalence, const Comparison& found) {
  const Lts both = side_by_side(left, right);
  const State other = left.size() + right.initial;
  if (!found.trace) {
    ASSERT_TRUE(found.formula);
    const std::vector<bool> truth = by_definition::truth(*found.formula, both);
    EXPECT_TRUE(truth[left.initial] && !truth[other]);
    return;
  }
  const std::span<const Action> trace = found.trace->actions;
  const bool skips = equivalence != Equivalence::strong;
  const State unable = found.trace->left_can ? other : left.initial;
  EXPECT_TRUE(by_definition::has_trace(both, found.trace->left_can ? left.initial : other, trace, skips));
  EXPECT_FALSE(by_definition::has_trace(both, unable, trace, skips));
  EXPECT_TRUE(by_definition::has_trace(both, unable, trace.first(trace.size() - 1), skips));
  if (skips) {
    EXPECT_EQ(trace.size(), by_definition::shortest_difference(both, left.initial, other));
  }
}

void expect_classes_and_formulas(const Lts& lts, Bisimulation kind) {
  const auto related = by_definition::bisimilarity(lts, kind == Bisimulation::branching);
  const Partition classes = refine(lts, kind).partition;
  for (State one = 0; one < lts.size(); ++one) {
    for (State other = 0; other < lts.size(); ++other) {
      ASSERT_EQ(classes.class_of[one] == classes.class_of[other], related[one][other]) << one << ", " << other;
    }
    const State far = (one * 7 + 3) % lts.size();
    if (related[one][far]) continue;
    const std::vector<bool> truth = by_definition::truth(distinguish(lts, one, far, kind), lts);
    for (State state = 0; state < lts.size(); ++state) {
      ASSERT_TRUE(truth[state] ? !related[state][far] : !related[state][one]) << one << ", " << far << ", " << state;
    }
  }
}

TEST(RandomSystems, StrongClassesAreTheDefinitionsAndFormulasTellThemApart) {
  for_each_seed(300,
                [](auto& random) { expect_classes_and_formulas(random_system(random, 24), Bisimulation::strong); });
}

TEST(RandomSystems, BranchingClassesAreTheDefinitionsAndFormulasTellThemApart) {
  for_each_seed(400, [](auto& random) {
    const Lts lts = random_system(random, 24);
    expect_classes_and_formulas(quotient(lts, silent_components(lts), SilentLoops::drop), Bisimulation::branching);
  });
}

class EachEquivalence : public ::testing::TestWithParam<Equivalence> {};
INSTANTIATE_TEST_SUITE_P(, EachEquivalence,
                         ::testing::Values(Equivalence::strong, Equivalence::branching, Equivalence::trace),
                         [](const auto& each) { return std::string(equivalence_names[each.index]); });

TEST_P(EachEquivalence, ComparesAsDefinedAndExplainsTruly) {
  unsigned equal = 0, by_trace = 0, by_formula = 0;
  for_each_seed(500, [&](auto& random) {
    const Lts left = reachable_part(random_system(random, 8));
    const Lts right = perturbed(reachable_part(disguised(left, random)), random);
    const Comparison found = compare(left, right, GetParam());
    ASSERT_EQ(found.equivalent, by_definition::equivalent(left, right, GetParam()));
    if (!found.equivalent) expect_true_explanation(left, right, GetParam(), found);
    ++(found.equivalent ? equal : found.trace ? by_trace : by_formula);
  });
  EXPECT_GT(equal, 50U);
  EXPECT_GT(by_trace, 50U);
  EXPECT_EQ(by_formula > 5, GetParam() != Equivalence::trace);
}

TEST_P(EachEquivalence, MinimisesToAnEquivalentSystemWithNoTwoStatesAlike) {
  for_each_seed(150, [&](auto& random) {
    const Lts lts = random_system(random, 10);
    const Lts minimal = minimise(lts, GetParam());
    EXPECT_TRUE(by_definition::equivalent(lts, minimal, GetParam()));
    const auto related = by_definition::bisimilarity(minimal, GetParam() == Equivalence::branching);
    for (const auto& row : related) EXPECT_EQ(std::ranges::count(row, true), 1);
  });
}

TEST(RandomSystems, DigestsAreEqualJustForStronglyBisimilarSystems) {
  const auto digest_of = [](const Lts& lts) { return digest(minimise(lts, Equivalence::strong)); };
  for_each_seed(300, [&](auto& random) {
    const Lts lts = reachable_part(random_system(random, 14));
    EXPECT_EQ(digest_of(lts), digest_of(disguised(lts, random)));
    const Lts changed = perturbed(lts, random);
    EXPECT_EQ(digest_of(lts) == digest_of(changed), by_definition::equivalent(lts, changed, Equivalence::strong));
  });
}

}  // namespace
}  // namespace ravel::equivalence
