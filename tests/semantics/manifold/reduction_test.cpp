// The fast explorer and its reduction, against the reference explorer.
#include "checker/check.hpp"
#include "tests/semantics/manifold/random_programs.hpp"
#include "tests/semantics/manifold/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"

namespace ravel::manifold {
namespace {

CheckReport checked(const std::string& text, bool reduce, const ModelOptions& options = {}) {
  return check(*loaded(text, options), {.built_ins = {BuiltIn::error}, .search = {.threads = 1, .reduce = reduce}});
}

void compare_explorers(bool kernel, unsigned seeds) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const testing::RandomManifold made = testing::random_manifold(seed, {.kernel = kernel});
    ASSERT_TRUE(testing::explorers_agree(*loaded(made.text, made.options), &compared, 600)) << "seed " << seed << "\n"
                                                                                            << made.text;
  }
  EXPECT_GT(compared, seeds / 3);
}

TEST(Reduction, KeepsTheVerdictsOfRandomKernelPrograms) { compare_explorers(true, testing::seed_count(25)); }
TEST(Reduction, KeepsTheVerdictsOfRandomProgramsOfVersionOne) { compare_explorers(false, testing::seed_count(40)); }

TEST(Reduction, KeepsTheVerdictsOfRandomProperties) {
  testing::VerdictCounts counts;
  for (unsigned seed = 0; seed < testing::seed_count(16); ++seed) {
    const testing::RandomManifold made = testing::random_manifold(seed, {.kernel = seed % 3 == 0});
    ASSERT_TRUE(testing::properties_agree(loaded(made.text, made.options),
                                          {.seed = seed, .state_atoms = made.state_atoms, .max_states = 400}, counts))
        << "seed " << seed << "\n"
        << made.text;
  }
  EXPECT_GT(counts.holds, 0U);
  EXPECT_GT(counts.violated, 0U);
}

TEST(StateAtoms, SpeakOfOneInstanceEachAndOfItsBlock) {
  const testing::Loaded program =
      loaded("event e. job() { start: do e. e: halt. } main() { start: job(); job(); job(). }");
  for (const char* formula :
       {"reachable (ended(job) and active(job[2]))", "always (ended(job) implies always ended(job))",
        "eventually job[3]@e", "always not (job@e and job@start)", "always not active(job[4])"}) {
    EXPECT_EQ(testing::check_properties(program, std::string("p: ") + formula).verdict(), Verdict::holds) << formula;
  }
}

TEST(Reduction, AnAnonymousInstanceIsAwaitedAfterItsPipelineHasEnded) {
  const std::string text =
      "quick() { start: halt. } slow() { start: 1 -> output. } main() { start: slow() -> quick(). }";
  unsigned compared = 0;
  EXPECT_TRUE(testing::explorers_agree(*loaded(text), &compared));
  EXPECT_EQ(compared, 1U);
}

// Five units on their way through ten stages.
std::string ten_stages(const std::string& stage, const std::string& ending) {
  std::string chain;
  for (int count = 0; count < 9; ++count) chain += " -> " + stage + "()";
  return "event done. relay() { start: input -> output. }\n"
         "source() { start: 1 -> output; 2 -> output; 3 -> output; 4 -> output; 5 -> output; void. }\n"
         "main() { process first is " +
         stage + ". start: (activate first, source() -> first, first" + chain + " -> " + ending + " }";
}

TEST(Reduction, UnitsInAPipelineDoNotInterleave) {
  for (const char* stage : {"pass", "relay"}) {
    EXPECT_LT(checked(ten_stages(stage, "sysoutput())."), true).search.states, 5'000U) << stage;
  }
  EXPECT_LT(checked(ten_stages("pass", "count1(5, done) -> sysoutput()). done: shutdown."), true).search.states,
            40'000U);
}

TEST(Reduction, ManifoldsThatComputeApartDoNotInterleave) {
  const std::string text =
      "w() { process n is variable. start: activate n; n = 1; n = n * n. } main() { start: (w(), w()). }";
  EXPECT_LT(checked(text, true).search.states * 3, checked(text, false).search.states);
  unsigned compared = 0;
  EXPECT_TRUE(testing::explorers_agree(*loaded(text), &compared, 10'000));
  EXPECT_EQ(compared, 1U);
}

TEST(Reduction, EventsThatNobodyObservesDoNotInterleave) {
  const std::string text =
      "event a, b, c. w() { start: raise a; raise b; raise c. } main() { start: (w(), w(), w(), w()). }";
  EXPECT_LT(checked(text, true).search.states * 5, checked(text, false).search.states);
}

}  // namespace
}  // namespace ravel::manifold
