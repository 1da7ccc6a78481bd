#include <gtest/gtest.h>

#include "checker/check.hpp"
#include "semantics/core/terms/resources.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

ToyModel rings(std::size_t count, int places) { return ToyModel(std::vector(count, toy_ring(places))); }

CheckReport search_whole(const Model& model, SearchOptions options) {
  options.reduce = false;
  return check(model, {.search = options});
}

TEST(Search, AgreesWithTheReferenceExplorerOnRandomModels) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seed_count(150); ++seed) {
    std::mt19937 random(seed);
    ASSERT_TRUE(explorers_agree(ToyModel(random_toy(random)), &compared)) << "seed " << seed;
  }
  EXPECT_EQ(compared, seed_count(150));
}

TEST(Search, CountsExactlyOnAnyNumberOfThreads) {
  for (const unsigned threads : {1U, 2U, 7U}) {
    const CheckReport report = search_whole(rings(8, 4), {.threads = threads});
    EXPECT_EQ(report.verdict(), Verdict::holds);
    EXPECT_EQ(report.search.states, 65'536U);
    EXPECT_EQ(report.search.transitions, 8 * 65'536U);
    EXPECT_EQ(report.search.depth, 24U);
  }
}

TEST(Search, FollowsHundredsOfProcessesThatAreMadeAtRunTime) {
  constexpr int count = 300;
  std::vector<ToyProcess> chain;
  for (int process = 1; process < count; ++process) chain.push_back({{0, Toy::spawn, process, 1}});
  chain.push_back({{0, Toy::receive, 0, 1}});
  const CheckReport report = search_whole(ToyModel(chain), {.threads = 2});
  ASSERT_EQ(report.checks[0].verdict, Verdict::violated);
  EXPECT_EQ(report.checks[0].trace->steps.size(), count - 1U);
  EXPECT_EQ(to_text(report.checks[0].stuck.at(0).process), "P299");
}

// Spawning then takes the number of components across a length at which the tree changes its shape.
TEST(Search, AgreesWithTheReferenceExplorerAmongHundredsOfIdleProcesses) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seed_count(24); ++seed) {
    std::mt19937 random(seed);
    std::vector<ToyProcess> processes = random_toy(random);
    const auto active = static_cast<int>(processes.size());
    const int last = std::array{255, 300, 511}[seed % 3];
    processes.resize(last + 1);
    processes[active] = {{0, Toy::spawn, last, 1}, {0, Toy::spawn, last - 1, 1}, {1, Toy::spawn, last, 2}};
    processes[last - 1] = toy_line(0, Toy::send, 0);
    processes[last] = toy_line(0, Toy::receive, 0);
    ASSERT_TRUE(explorers_agree(ToyModel(processes), &compared, 300)) << "seed " << seed;
  }
  EXPECT_GT(compared, seed_count(24) / 4);
}

TEST(Search, TheStepThatFailsEndsItsTrace) {
  const CheckReport report = search_whole(ToyModel({toy_ring(5), toy_line(3, Toy::fail)}), {});
  ASSERT_EQ(report.checks[1].verdict, Verdict::violated);
  EXPECT_EQ(report.checks[1].trace->steps.size(), 4U);
  EXPECT_TRUE(report.checks[1].trace->steps.back().fault);
}

TEST(Limits, ExactlyAsManyStatesAsAllowedIsStillAProof) {
  EXPECT_EQ(search_whole(rings(3, 4), {.max_states = 64}).verdict(), Verdict::holds);
  const CheckReport report = search_whole(rings(3, 4), {.max_states = 63});
  EXPECT_EQ(report.verdict(), Verdict::inconclusive);
  EXPECT_EQ(report.search.states, 63U);
}

void expect_cut_short(const CheckReport& report, std::string_view reason) {
  EXPECT_EQ(report.verdict(), Verdict::inconclusive);
  EXPECT_FALSE(report.search.complete);
  ASSERT_EQ(report.search.limits.size(), 1U);
  EXPECT_NE(report.search.limits[0].find(reason), std::string::npos) << report.search.limits[0];
}

TEST(Limits, TimeEndsASearchInconclusively) {
  expect_cut_short(search_whole(rings(30, 4), {.timeout = 0.02}), "--timeout");
}

TEST(Limits, MemoryEndsASearchInconclusively) {
  expect_cut_short(search_whole(rings(30, 4), {.max_memory = 1}), "--max-memory");
}

TEST(Limits, AnInterruptEndsASearchInconclusively) {
  request_stop("interrupted");
  expect_cut_short(search_whole(rings(30, 4), {}), "interrupted");
  EXPECT_EQ(search_whole(rings(2, 2), {}).verdict(), Verdict::holds);
}

TEST(Limits, AStateThatIsCutOffIsNeitherADeadlockNorAProof) {
  expect_cut_short(search_whole(ToyModel({toy_line(2, Toy::limit)}), {}), "a toy fault");
}

TEST(Limits, AViolationStandsThoughOtherRunsAreCutOff) {
  const ToyModel model({{{0, Toy::limit, 0, 1}, {0, Toy::skip, 0, 2}, {2, Toy::send, 0, 3}}});
  EXPECT_EQ(search_whole(model, {}).checks[0].verdict, Verdict::violated);
}

}  // namespace
}  // namespace ravel::testing
