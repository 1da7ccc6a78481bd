#include <gmock/gmock.h>

#include "checker/safety/outcomes.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;
using enum Verdict;

CheckReport decide(std::vector<ToyProcess> processes, std::string_view properties, Fairness fairness = Fairness::none) {
  ToyModel model(std::move(processes));
  Asked asked = ask(model, properties);
  asked.request.fairness = fairness;
  return check(model, asked.request);
}

CheckResult decide(std::vector<ToyProcess> processes, BuiltIn built_in, std::vector<std::string> may_block = {}) {
  return check(ToyModel(std::move(processes)), {{built_in}, {.observed = {.may_block = std::move(may_block)}}})
      .checks[0];
}

TEST(Properties, RandomOnesHaveTheVerdictsThatTheirDefinitionsGive) {
  VerdictCounts counts;
  for (unsigned seed = 0; seed < seed_count(150); ++seed) {
    std::mt19937 random(seed);
    ToyModel model(random_toy(random));
    const Positions positions = seed % 4 == 0 ? Positions::instants : Positions::states_and_steps;
    const PropertyTrial trial{seed, {"P0.Far", "P1.Far", "ended(P1)", "Cell = 1", "Flash = 1"}, positions};
    ASSERT_TRUE(properties_agree(model, {}, trial, counts)) << "seed " << seed;
  }
  RecordProperty("holds", static_cast<int>(counts.holds));
  RecordProperty("violated", static_cast<int>(counts.violated));
  RecordProperty("with_fewer_states", static_cast<int>(counts.with_fewer_states));
  EXPECT_GT(std::min(counts.holds, counts.violated), seed_count(200));
  EXPECT_GT(counts.with_fewer_states, seed_count(50));
}

TEST(Properties, AValueThatOnlyAStepShowsIsSeen) {
  const std::vector<ToyProcess> processes{toy_line(1, Toy::flash, 7), toy_line(3)};
  EXPECT_EQ(decide(processes, "p: always not Flash = 7").verdict(), violated);
  EXPECT_EQ(decide(processes, "p: reachable Flash = 7 and P1.Place = 2").verdict(), holds);
  EXPECT_EQ(decide(processes, "p: eventually Flash = 7").verdict(), holds);
  EXPECT_EQ(decide(processes, "p: always eventually Flash = 7").verdict(), violated);
}

TEST(Properties, ARunGoesOnBehindAStepThatErrs) {
  const std::vector<ToyProcess> processes{{{0, Toy::err, 0, 1}, {1, Toy::print, 5, 2}, {2, Toy::receive, 0, 3}}};
  EXPECT_EQ(decide(processes, BuiltIn::error).trace->steps.size(), 1U);
  EXPECT_EQ(decide(processes, BuiltIn::deadlock).verdict, violated);
  EXPECT_EQ(decide(processes, "p: eventually {print}").verdict(), holds);
  EXPECT_EQ(find_outcomes(ToyModel(processes), {}).outcomes, (std::vector<Outcome>{{"5", Ending::error}}));
}

TEST(Properties, SilenceFollowsAnInstantThatFails) {
  const ToyModel model({{{0, Toy::show, 1, 1}, {1, Toy::fail, 0, 2}}});
  const auto verdict = [&](const std::string& formula) {
    return check(model, ask(model, "p: " + formula, Positions::instants).request).verdict();
  };
  EXPECT_EQ(verdict("always eventually {show}"), violated);
  EXPECT_EQ(verdict("always ({show} implies next {show})"), violated);
  EXPECT_EQ(verdict("eventually always not {show}"), holds);
  EXPECT_EQ(verdict("(always {show}) and eventually {show}"), holds);
  EXPECT_EQ(verdict("not eventually not {show}"), holds);
}

TEST(Properties, AWitnessEndsAtTheStepThatWasAskedFor) {
  const CheckResult result = decide({toy_line(2, Toy::show, 7)}, "p: reachable {show(7)} and ended(P0)").checks[0];
  EXPECT_EQ(result.verdict, holds);
  EXPECT_EQ(result.trace->steps.size(), 3U);
}

TEST(Properties, AFiniteRunRepeatsItsLastStateAndNotItsLastStep) {
  EXPECT_EQ(decide({toy_line(1, Toy::show)}, "p: eventually always ended(P0)").verdict(), holds);
  EXPECT_EQ(decide({toy_line(1, Toy::show)}, "p: always eventually {show}", Fairness::strong).verdict(), violated);
}

TEST(Properties, AComparisonWithWhatIsUnsetIsFalseEitherWay) {
  const std::vector unborn{ToyProcess{{0, Toy::await, 1, 1}, {1, Toy::spawn, 1, 2}}, toy_line(1)};
  EXPECT_EQ(decide(unborn, "p: reachable P1.Place = 0 or P1.Place != 0").verdict(), violated);
}

TEST(Properties, ALassoHasNoStepToSpare) {
  const CheckResult result = decide({toy_ring(3)}, "p: eventually always P0.Far").checks[0];
  EXPECT_EQ(result.trace->steps.size(), 3U);
  EXPECT_EQ(result.trace->loop, 0U);
}

TEST(Properties, ALimitNeverYieldsHolds) {
  for (const char* text : {"p: always not {show}", "p: eventually always not {show}", "p: always reachable P0.Far",
                           "p: reachable {show}"}) {
    EXPECT_EQ(decide({toy_line(2, Toy::limit)}, text).verdict(), inconclusive) << text;
  }
}

TEST(Fairness, WeakServesWhoStaysEnabledAndStrongAlsoWhoComesAndGoes) {
  const std::vector steady{toy_ring(2), toy_line(0, Toy::show)};
  EXPECT_EQ(decide(steady, "p: eventually ended(P1)", Fairness::none).verdict(), violated);
  EXPECT_EQ(decide(steady, "p: eventually ended(P1)", Fairness::weak).verdict(), holds);
  const std::vector blinking{ToyProcess{{0, Toy::write, 1, 1}, {1, Toy::write, 0, 0}}, toy_line(0, Toy::await, 1)};
  EXPECT_EQ(decide(blinking, "p: eventually ended(P1)", Fairness::weak).verdict(), violated);
  EXPECT_EQ(decide(blinking, "p: eventually ended(P1)", Fairness::strong).verdict(), holds);
}

TEST(Fairness, AStronglyFairCycleMayKeepAwayFromWhereAProcessIsEnabled) {
  const ToyProcess may_blink{{0, Toy::write, 1, 1}, {1, Toy::write, 0, 0}, {0, Toy::skip, 0, 0}};
  EXPECT_EQ(decide({may_blink, toy_line(0, Toy::await, 1)}, "p: eventually ended(P1)", Fairness::strong).verdict(),
            violated);
}

TEST(BuiltIns, AProcessThatMayBlockIsNoDeadlock) {
  const std::vector waiting{toy_line(1, Toy::receive, 0), toy_line(0, Toy::receive, 1)};
  EXPECT_EQ(decide(waiting, BuiltIn::deadlock, {"P0"}).stuck.size(), 1U);
  EXPECT_EQ(decide(waiting, BuiltIn::deadlock, {"P0", "P1"}).verdict, holds);
}

TEST(BuiltIns, APartialDeadlockNamesWhoIsStuckWhileOthersRunOn) {
  const std::vector one_stuck{toy_ring(2), toy_line(1, Toy::receive, 0)};
  EXPECT_EQ(decide(one_stuck, BuiltIn::deadlock).verdict, holds);
  EXPECT_EQ(to_text(decide(one_stuck, BuiltIn::partial_deadlock).stuck.at(0).process), "P1");
  EXPECT_EQ(decide(one_stuck, BuiltIn::partial_deadlock, {"P1"}).verdict, holds);
  EXPECT_EQ(decide({toy_ring(2), toy_line(3)}, BuiltIn::partial_deadlock).verdict, holds);
}

TEST(BuiltIns, ALivelockRunsOnWithoutOutputCommunicationOrEnd) {
  EXPECT_EQ(decide({toy_ring(2), toy_line(1, Toy::print)}, BuiltIn::livelock).trace->steps.size(), 2U);
  EXPECT_EQ(decide({{{0, Toy::print, 0, 0}}}, BuiltIn::livelock).verdict, holds);
  EXPECT_EQ(decide({{{0, Toy::send, 0, 0}}, {{0, Toy::receive, 0, 0}}}, BuiltIn::livelock).verdict, holds);
  EXPECT_EQ(decide({{{0, Toy::skip, 0, 0}, {0, Toy::skip, 0, 1}}}, BuiltIn::livelock).verdict, holds);
}

TEST(Outcomes, ALoopThatPrintsAndMayEndHasNoCompleteList) {
  const OutcomeReport report = find_outcomes(ToyModel({{{0, Toy::print, 1, 0}, {0, Toy::skip, 0, 1}}}), {});
  EXPECT_FALSE(report.search.complete);
  EXPECT_EQ(report.outcomes.at(2).output, "11");
}

std::string warnings_of(std::string_view property) {
  std::string all;
  for (const Diagnostic& each : decide({toy_line(2, Toy::show, 1)}, property).warnings) all += each.message + "\n";
  return all;
}

TEST(Warnings, TellOfWhatMakesAPropertyHoldForNothing) {
  EXPECT_THAT(warnings_of("p: always not {show(2)}"), HasSubstr("matched no step"));
  EXPECT_THAT(warnings_of("p: always (Cell = 1 implies eventually {show})"), HasSubstr("premise never held"));
  EXPECT_THAT(warnings_of("p: (always P0.Far) implies eventually {show}"), HasSubstr("premise never held"));
  EXPECT_THAT(warnings_of("p: always not P0.Place"), HasSubstr("never a boolean"));
  EXPECT_THAT(warnings_of("p: always not P0.Place = \"1\""), HasSubstr("never of one type"));
  EXPECT_EQ(warnings_of("p: always P0.Place < 3.5 + Cell"), "");
  EXPECT_EQ(warnings_of("p: always (P0.Far implies eventually ended(P0))"), "");
}

}  // namespace
}  // namespace ravel::testing
