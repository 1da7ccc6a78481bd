#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "checker/check.hpp"
#include "checker/hangs/hang_detector.hpp"
#include "tests/support/hang_laws.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const ToyProcess lone_sender = {{0, Toy::send, 7, 1}};

CheckReport hang_report(std::vector<ToyProcess> processes, CheckRequest request = {.built_ins = {BuiltIn::hang}}) {
  request.search.threads = 1;
  return check(ToyModel(std::move(processes)), request);
}

std::vector<std::string> hanging_toys(std::vector<ToyProcess> processes) {
  std::vector<std::string> names;
  const CheckReport report = hang_report(std::move(processes));
  for (const Unfinished& each : report.checks.front().stuck) names.push_back(to_text(each.process));
  EXPECT_EQ(report.verdict(), names.empty() ? Verdict::holds : Verdict::violated);
  return names;
}

TEST(Hang, ALoopHidesNothingAndAnIdleServerIsNoHang) {
  const ToyProcess server = {{0, Toy::receive, 1, 1}, {1, Toy::send, 2, 0}};
  EXPECT_THAT(hanging_toys({toy_ring(3), server, lone_sender}), ElementsAre("P2"));
  EXPECT_THAT(hanging_toys({toy_ring(3), server}), ElementsAre());
  EXPECT_THAT(hanging_toys({toy_ring(3), server, toy_line(2, Toy::send, 1)}), ElementsAre("P1"));
}

TEST(Hang, OnlyACertainEndExcuses) {
  using enum Toy;
  EXPECT_THAT(hanging_toys({lone_sender, toy_ring(2), toy_line(3, stop)}), ElementsAre());
  EXPECT_THAT(hanging_toys({lone_sender, {{0, prompt, 0, 1}, {1, stop, 0, 2}}}), ElementsAre("P0"));
  // A process may make the same choice for ever, but the scheduler may not.
  EXPECT_THAT(hanging_toys({lone_sender, {{0, skip, 0, 0}, {0, stop, 0, 1}}}), ElementsAre("P0"));
  const ToyProcess listener = {{0, skip, 0, 0}, {0, receive, 1, 1}, {1, stop, 0, 2}};
  EXPECT_THAT(hanging_toys({lone_sender, listener, toy_line(0, send, 1)}), ElementsAre());
}

TEST(Hang, AProcessThatOnlyAnErrorKeepsWaitingDoesNotHang) {
  const ToyProcess partner = {{0, Toy::fail, 0, 1}, {1, Toy::receive, 7, 2}};
  EXPECT_THAT(hanging_toys({lone_sender, partner}), ElementsAre());
  EXPECT_THAT(hanging_toys({lone_sender, toy_line(1, Toy::fail)}), ElementsAre("P0"));
}

TEST(Hang, TheCauseComesFirstAndHasThePlaces) {
  const ToyModel model(
      {{{0, Toy::send, 1, 1}}, {{0, Toy::send, 2, 1}, {1, Toy::receive, 1, 2}}, lone_sender, toy_ring(2)});
  const std::vector<Hang> hangs = HangDetector(model, {}).certain_hangs(model.initial(), true);
  ASSERT_EQ(hangs.size(), 2U);
  ASSERT_EQ(hangs[0].stuck.size(), 2U);
  EXPECT_EQ(to_text(hangs[0].stuck[0].process), "P1");
  EXPECT_THAT(hangs[0].places, ElementsAre(Span{1, 100, 100}));
  EXPECT_THAT(hangs[1].places, ElementsAre(Span{1, 200, 200}));
}

TEST(Hang, IsFoundInAGraphThatIsNotWhole) {
  std::vector<ToyProcess> processes(8, toy_ring(9));
  processes.push_back(lone_sender);
  const CheckReport report =
      hang_report(processes, {.built_ins = {BuiltIn::hang}, .search = {.reduce = false, .max_states = 500}});
  EXPECT_EQ(report.verdict(), Verdict::violated);
  EXPECT_TRUE(report.checks.front().trace->steps.empty());
}

TEST(Hang, MayBlockExcusesWithAWarningInMidRequest) {
  for (const BuiltIn asked : {BuiltIn::hang, BuiltIn::deadlock}) {
    CheckRequest request{.built_ins = {asked}};
    request.specification.observed.may_block = {"P0"};
    const CheckReport report = hang_report({toy_line(1, Toy::send, 1)}, request);
    EXPECT_EQ(report.verdict(), Verdict::holds);
    ASSERT_EQ(report.warnings.size(), 1U);
    EXPECT_THAT(report.warnings[0].message, HasSubstr("middle of a request"));
    EXPECT_TRUE(hang_report({lone_sender}, request).warnings.empty());
  }
}

TEST(Failure, IsViolatedByAFailureStatusAlone) {
  const CheckRequest request{.built_ins = {BuiltIn::failure}};
  EXPECT_EQ(hang_report({toy_ring(2), toy_line(2, Toy::stop)}, request).verdict(), Verdict::holds);
  const CheckReport report = hang_report({toy_ring(2), toy_line(2, Toy::abort)}, request);
  EXPECT_EQ(report.verdict(), Verdict::violated);
  EXPECT_TRUE(report.checks.front().trace->steps.back().label.fails);
}

TEST(Hang, TheDetectorTheGraphAndReductionAgreeOnRandomPrograms) {
  HangCounts counts;
  for (unsigned seed = 0; seed < seed_count(600); ++seed) {
    std::mt19937 random(seed);
    std::vector<ToyProcess> processes = random_toy(random);
    for (ToyProcess& process : processes) {
      for (ToyEdge& edge : process) {
        if (edge.action == Toy::show) edge.action = random() % 2 == 0 ? Toy::prompt : Toy::skip;
        if (edge.action == Toy::flash) edge.action = random() % 2 == 0 ? Toy::stop : Toy::skip;
      }
    }
    ASSERT_TRUE(hangs_agree(ToyModel(processes), counts)) << "seed " << seed;
  }
  EXPECT_GT(counts.holds, 80U);
  EXPECT_GT(counts.violated, 80U);
  EXPECT_GT(counts.certain, 80U);
}

}  // namespace
}  // namespace ravel::testing
