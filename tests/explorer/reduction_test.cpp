// The known ways in which a partial-order reduction goes wrong.
#include <gtest/gtest.h>

#include "checker/safety/outcomes.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

CheckReport check_reduced(std::vector<ToyProcess> processes, std::string_view property,
                          Fairness fairness = Fairness::none) {
  ToyModel model(std::move(processes));
  Asked asked = ask(model, property);
  asked.request.fairness = fairness;
  asked.request.search.verify_reduction = true;
  return check(model, asked.request);
}

TEST(Reduction, IndependentProcessesAreNotInterleaved) {
  const CheckReport report = check(ToyModel(std::vector(400, toy_line(0))), {});
  EXPECT_TRUE(report.search.reduced);
  EXPECT_EQ(report.verdict(), Verdict::holds);
  EXPECT_EQ(report.search.states, 401U);
}

TEST(Reduction, AnInvisibleCycleDoesNotPutTheOthersOffForEver) {
  for (const int places : {1, 2, 5}) {
    EXPECT_EQ(check(ToyModel({toy_ring(places), toy_line(2, Toy::fail)}), {}).checks[1].verdict, Verdict::violated);
    EXPECT_EQ(check_reduced({toy_ring(places), toy_line(2, Toy::show)}, "p: reachable {show}").verdict(),
              Verdict::holds);
  }
}

TEST(Reduction, ACycleWithinOneLevelIsFoundToo) {
  const ToyProcess to_and_fro{{0, Toy::skip, 0, 1}, {0, Toy::skip, 0, 2}, {1, Toy::skip, 0, 2}, {2, Toy::skip, 0, 1}};
  EXPECT_EQ(check_reduced({to_and_fro, toy_line(0)}, "p: reachable ended(P1)").verdict(), Verdict::holds);
}

// A tree of choices with a loop at each leaf. Only there must the other process have its turn.
TEST(Reduction, ThreadsThatJudgeAWideLevelTogetherFindEachCycle) {
  constexpr int leaves = 2048;
  ToyProcess tree;
  for (int place = 1; place < 2 * leaves - 1; ++place) tree.push_back({(place - 1) / 2, Toy::skip, 0, place});
  for (int leaf = leaves - 1; leaf < 2 * leaves - 1; ++leaf) tree.push_back({leaf, Toy::skip, 0, leaf});
  for (const unsigned threads : {1, 4}) {
    ToyModel model({tree, toy_line(0)});
    Asked asked = ask(model, "p: always P1.Place < 5");
    asked.request.search.threads = threads;
    EXPECT_EQ(check(model, asked.request).search.states, 3U * leaves - 1);
  }
}

TEST(Reduction, AShallowBugIsNotLeftWaitingBehindALongComputation) {
  const CheckReport report = check_reduced({toy_line(1500), toy_line(20)}, "p: always P1.Place < 20");
  EXPECT_EQ(report.checks[0].trace->steps.size(), 20U);
  EXPECT_LT(report.search.depth, 300U);
}

TEST(Reduction, ATraceOfASmallModelHasNoIdleSteps) {
  EXPECT_EQ(check_reduced({toy_line(5), toy_line(1)}, "p: always not P1.Far").checks[0].trace->steps.size(), 2U);
}

TEST(Reduction, WhatTheTrialWithoutFairnessDecidedIsKept) {
  std::vector<ToyProcess> processes(14, toy_line(1));
  processes.back() = toy_ring(1);
  ToyModel model(processes);
  Asked asked = ask(model, "safe: always P0.Place < 3\nlive: eventually ended(P0)");
  asked.request.fairness = Fairness::weak;
  asked.request.search.max_states = 500;
  const CheckReport report = check(model, asked.request);
  EXPECT_EQ(report.checks[0].verdict, Verdict::holds);
  EXPECT_EQ(report.checks[1].verdict, Verdict::inconclusive);
}

TEST(Reduction, IndependentLoopsAddUpAndDoNotMultiply) {
  ToyProcess lasso = toy_line(4);
  lasso.back().to = 2;
  const CheckReport report = check(ToyModel(std::vector(30, lasso)), {.search = {.max_states = 10'000}});
  EXPECT_EQ(report.verdict(), Verdict::holds);
  EXPECT_LT(report.search.states, 30 * 10U);
}

TEST(Reduction, AStepBackToAKnownStateIsNoReasonToTakeEveryStep) {
  const ToyProcess two_ways{{0, Toy::skip, 0, 1}, {0, Toy::skip, 0, 2}, {1, Toy::skip, 0, 2}};
  EXPECT_LE(check(ToyModel(std::vector(10, two_ways)), {}).search.states, 21U);
}

TEST(Reduction, ARivalIsFoundAmongMoreThanSixtyFourProcesses) {
  std::vector<ToyProcess> processes(140, toy_line(0));
  processes.front() = {{0, Toy::skip, 0, 1}, {0, Toy::receive, 0, 2}, {2, Toy::fail, 0, 3}};
  processes.back() = {{0, Toy::skip, 0, 1}, {0, Toy::skip, 0, 1}, {1, Toy::send, 0, 2}};
  EXPECT_EQ(check(ToyModel(processes), {.keep_going = true}).checks[1].verdict, Verdict::violated);
}

TEST(Reduction, AnInvisibleCycleWithAWayOutStillLetsTheOthersMoveOnIt) {
  const ToyProcess loop_or_leave{{0, Toy::skip, 0, 0}, {0, Toy::skip, 0, 1}, {1, Toy::show, 0, 2}};
  const ToyProcess other{{0, Toy::show, 1, 1}};
  EXPECT_EQ(check_reduced({loop_or_leave, other},
                          "p: always ({show(1)} implies eventually {show(0)}) or "
                          "eventually {show(0)}")
                .verdict(),
            Verdict::violated);
}

// Reducing inside the product loses this violation: the silent loop is ample in each state of the automaton.
TEST(Reduction, TheSystemIsReducedBeforeTheProductIsBuilt) {
  const ToyProcess toggle{{0, Toy::write, 1, 1}, {1, Toy::write, 0, 0}};
  const CheckReport report = check_reduced({toy_ring(1), toggle},
                                           "p: (eventually always Cell = 0) or "
                                           "eventually always Cell = 1");
  EXPECT_TRUE(report.search.reduced);
  EXPECT_EQ(report.verdict(), Verdict::violated);
}

TEST(Reduction, StepsThatAPropertySeesKeepEveryOrder) {
  const std::vector two{toy_line(2), toy_line(2)};
  EXPECT_EQ(check_reduced(two, "p: reachable P0.Far and not P1.Far").verdict(), Verdict::holds);
  EXPECT_EQ(check_reduced(two, "p: reachable P1.Far and not P0.Far").verdict(), Verdict::holds);
  const std::vector shows{toy_line(1, Toy::show, 0), toy_line(1, Toy::show, 1)};
  EXPECT_EQ(check_reduced(shows, "p: not {show(1)} until {show(0)}").verdict(), Verdict::violated);
  EXPECT_EQ(check_reduced(shows, "p: not {show(0)} until {show(1)}").verdict(), Verdict::violated);
}

TEST(Reduction, OutputKeepsEveryOrder) {
  const ToyModel model({toy_line(1, Toy::print, 1), toy_line(1, Toy::print, 2), toy_line(1, Toy::print, 3)});
  const OutcomeReport report = find_outcomes(model, {});
  EXPECT_TRUE(report.search.reduced);
  EXPECT_EQ(report.outcomes.size(), 6U);
}

TEST(Reduction, AStepThatEndsTheRunHidesNothingThatCouldComeFirst) {
  for (const Toy ending : {Toy::stop, Toy::fail}) {
    EXPECT_EQ(check_reduced({toy_line(0, ending), toy_line(3, Toy::show)}, "p: reachable {show}").verdict(),
              Verdict::holds);
    EXPECT_EQ(check_reduced({toy_line(3, Toy::show), toy_line(2, ending)}, "p: eventually {show}").verdict(),
              Verdict::violated);
  }
}

TEST(Reduction, AProcessThatIsNotYetMadeCountsAsAPartner) {
  const ToyProcess chooser{{0, Toy::skip, 0, 1}, {0, Toy::receive, 0, 2}, {2, Toy::fail, 0, 3}};
  const ToyModel model({chooser, toy_line(2, Toy::spawn, 2), toy_line(0, Toy::send, 0)});
  EXPECT_EQ(check(model, {.keep_going = true}).checks[1].verdict, Verdict::violated);
}

class CensusModel : public ToyModel {
 public:
  using ToyModel::ToyModel;
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    most_alive = std::max(most_alive, unfinished(configuration).size());
    ToyModel::global_transitions(move, configuration, out);
  }
  mutable std::size_t most_alive = 0;
};

TEST(Reduction, InACrowdThoseWhoAreThereGoBeforeMoreAreMade) {
  constexpr int children = 100;
  std::vector<ToyProcess> processes{{}};
  for (int child = 1; child <= children; ++child) {
    processes[0].push_back({child - 1, Toy::spawn, child, child});
    processes.push_back(toy_line(0));
  }
  const CensusModel model(processes);
  EXPECT_EQ(check(model, {.search = {.threads = 1}}).verdict(), Verdict::holds);
  EXPECT_LT(model.most_alive, 40U);
}

TEST(Reduction, WhatHoldsOfEveryRunNeedsNoSearchForFairOnes) {
  const CheckReport report =
      check_reduced({toy_line(2), toy_line(1, Toy::show)}, "p: eventually {show}", Fairness::strong);
  EXPECT_EQ(report.verdict(), Verdict::holds);
  EXPECT_TRUE(report.search.reduced);
}

TEST(Reduction, FairnessTurnsItOffAndTheReportSaysWhy) {
  const CheckReport report =
      check_reduced({toy_ring(2), toy_line(1, Toy::show)}, "p: eventually {show}", Fairness::weak);
  EXPECT_EQ(report.verdict(), Verdict::holds);
  EXPECT_FALSE(report.search.reduced);
  EXPECT_EQ(report.search.why_unreduced, "reduction could lose a fair cycle");
}

class LyingModel : public ToyModel {
 public:
  using ToyModel::ToyModel;
  bool may_interfere(Term /*now*/, Term /*future*/) const override { return false; }
};

TEST(Reduction, VerificationCatchesALanguageThatHidesADependency) {
  const LyingModel racing({toy_line(0, Toy::write, 1), toy_line(1, Toy::write, 2)});
  EXPECT_THROW(check(racing, {.search = {.verify_reduction = true}}), std::logic_error);
  EXPECT_FALSE(explorers_agree(racing));
}

}  // namespace
}  // namespace ravel::testing
