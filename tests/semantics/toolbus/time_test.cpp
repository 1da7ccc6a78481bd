// Sections 6.9 and 6.10.
#include "tests/semantics/toolbus/support.hpp"

namespace ravel::toolbus {
namespace {

std::string race(const std::string& a, const std::string& b) {
  return "process A is " + a + " process B is " + b + " toolbus(A, B)";
}

TEST(Time, PassesAtAnyMomentUnlessItIsUrgent) {
  const std::string text = race(R"(printf("a") delay(1))", R"(printf("b") delay(2))");
  EXPECT_EQ(runs(text), (Texts{"ab", "ba"}));
  EXPECT_EQ(runs(text, "urgent"), Texts{"ab"});
}

TEST(Time, ATickThatChangesNothingIsNoStep) {
  EXPECT_EQ(runs(alone("rec-msg(never) delay(5)")), Texts{" [deadlock]"});
  EXPECT_EQ(states(alone("tau . tau delay(0)")), 3U);
}

TEST(Time, ADelayCountsFromWhenItsAtomIsOffered) {
  EXPECT_EQ(runs(race(R"(printf("a") delay(2) . printf("A") delay(2))", R"(printf("b") delay(3))"), "urgent"),
            Texts{"abA"});
}

TEST(Time, ATimeoutIncludesItsLastMoment) {
  EXPECT_EQ(runs(race("snd-msg(m) delay(3)", "rec-msg(m) timeout(3)"), "urgent"), Texts{""});
  EXPECT_EQ(waits(race("snd-msg(m) delay(4)", "rec-msg(m) timeout(3)")),
            (Texts{"A: snd-msg(m)", "B: rec-msg(m) (it timed out after 3 s)"}));
}

TEST(Time, ADelayAndATimeoutMakeAWindow) {
  EXPECT_EQ(runs(alone("tau delay(2) timeout(3)"), "urgent"), Texts{""});
  EXPECT_EQ(runs(alone("tau delay(3) timeout(2)")), Texts{" [deadlock]"});
}

TEST(Time, AnAbsoluteDelayCountsFromTimeOne) {
  EXPECT_EQ(runs(race(R"(printf("a") abs-delay(3))", R"(printf("b") delay(2))"), "urgent"), (Texts{"ab", "ba"}));
  EXPECT_EQ(runs(race(R"(tau delay(5) . printf("a") abs-delay(3))", R"(printf("b") delay(6))"), "urgent"), Texts{"ab"});
}

TEST(Time, AnAbsoluteTimeoutLapsesWhateverTheProcessDid) {
  EXPECT_EQ(runs(alone("tau delay(2) . tau abs-timeout(3)"), "urgent"), Texts{""});
  EXPECT_EQ(waits(alone("tau delay(3) . tau abs-timeout(3)"), "urgent"), Texts{"P: tau (it timed out at 3 s)"});
}

TEST(Time, AChildKnowsTheTimeAtWhichItIsCreated) {
  const std::string child = "process C is let T : int in T := current-time . printf(\"%d\", T) endlet\n";
  EXPECT_EQ(runs(child + alone("create(C, X?) delay(sec(4))"), "urgent"), Texts{"5"});
}

TEST(Time, CyclicScriptsStayFiniteWhateverTheirDurations) {
  EXPECT_EQ(states(alone("tau delay(sec(1000)) * delta")), 2U);
  EXPECT_EQ(states(alone("(tau delay(sec(20)) . tau delay(sec(30))) * delta")), 7U);
  EXPECT_EQ(states(alone("tau abs-delay(4) . tau * delta")), 3U);
}

TEST(Time, DurationsMayBeMillisecondsOrVariables) {
  EXPECT_EQ(runs(race(R"(printf("a") delay(msec(1500)))", R"(printf("b") delay(1) . printf("B") delay(1))"), "urgent"),
            Texts{"baB"});
  EXPECT_EQ(
      runs(race(R"(let D : int in D := add(1, 2) . printf("a") delay(D) endlet)", R"(printf("b") delay(4))"), "urgent"),
      Texts{"ab"});
}

TEST(Time, AChoiceRestartsATimerAndAMergeDoesNot) {
  const std::string rival = R"(printf("b") delay(4))";
  EXPECT_EQ(runs(race(R"(printf("a") delay(3) || tau delay(2))", rival), "urgent"), Texts{"ab"});
  EXPECT_EQ(
      runs(race(R"(let B : bool in B := true . if B then B := false delay(2) fi * printf("a") delay(3) endlet)", rival),
           "urgent"),
      Texts{"ba"});
}

TEST(Time, ATimerDoesNotRunWhileItsConditionIsFalse) {
  EXPECT_EQ(runs(alone(R"(B := false . (if B then printf("a") timeout(2) fi || B := true delay(5)))"), "urgent"),
            Texts{"a"});
}

TEST(Time, AnAtomWhoseConditionHoldsAgainIsOfferedAnew) {
  const std::string offer = R"(if B then printf("a") delay(3) fi)";
  const std::string rival = R"(process Q is printf("b") delay(4) toolbus(Q) )";
  EXPECT_EQ(runs(rival + alone("B := true . (" + offer + " || B := false delay(2) . B := true)"), "urgent"),
            Texts{"ba"});
  EXPECT_EQ(runs(rival + alone("B := true . (" + offer + " || B := true delay(2) . B := true)"), "urgent"),
            Texts{"ab"});
}

TEST(Time, InAnAmountTheCurrentTimeIsThatOfTheOffer) {
  for (const std::string timer : {"delay(sub(9, current-time))", "abs-delay(add(current-time, 6))"}) {
    EXPECT_EQ(runs(alone("tau delay(2) . X := current-time " + timer + R"( . printf("%d", X))"), "urgent"), Texts{"9"});
  }
}

TEST(Time, ABiasedChoiceSeesTheSecondAfterATimeout) {
  EXPECT_TRUE(runs(alone(R"(tau timeout(10) <+ tau delay(20) <+ printf("between"))")).contains("between"));
}

TEST(Time, ADurationMayComeOutOfAList) {
  EXPECT_EQ(runs(alone("L := [msec(500)] . V := first(L) . tau delay(V)")), Texts{""});
}

TEST(Time, AClockThatMayBeReadLaterHidesNoDeadlock) {
  EXPECT_EQ(runs(alone("rec-msg(never) . X := current-time")), Texts{" [deadlock]"});
}

TEST(Time, AScriptThatReadsTheClockRunsUpToALimit) {
  EXPECT_EQ(runs(alone(R"(if greater(current-time, 2) then X := current-time fi . printf("%d", X))"), "urgent"),
            Texts{"3"});
  EXPECT_EQ(faults(alone("X := current-time * delta"), "max-time=5"), Texts{"time passes 5 s (--max-time)"});
}

}  // namespace
}  // namespace ravel::toolbus
