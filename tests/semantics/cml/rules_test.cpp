// A test for each rule, and one for each of the slides' bugs.
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

// The rule fires, and the program has exactly these outcomes, with every reduction and with none.
void expect_rule(const std::string& rule, testing::Loaded loaded, const Outcomes& expected) {
  for (const char* mode : {"reduced", "exact"}) {
    EXPECT_TRUE(fired_rules(loaded).contains(rule)) << rule << ", " << mode;
    EXPECT_EQ(outcomes(loaded), expected) << mode;
    loaded.model = loaded.exact({.output = true});
  }
}

testing::Loaded stepwise(std::string_view text) { return mini(text, with_option("small-steps")); }

std::string result_of(const testing::Loaded& loaded) { return loaded->view(first_end(loaded)).result.value_or("none"); }

TEST(Sequential, AConstantIsAppliedByDelta) {
  expect_rule("delta", stepwise("print (fst (1 + 2 * 3, 0))"), prints({"7"}));
  EXPECT_EQ(result_of(mini("(7 / 2, snd (1, -3 < 2))")), "(3, true)");
}

TEST(Sequential, AFunctionIsAppliedByBeta) {
  expect_rule("beta", stepwise("print ((fn x => fn y => x) 1 2)"), prints({"1"}));
}

TEST(Sequential, LetBindsAValueAndScopesAreStatic) {
  expect_rule("let", stepwise("let x = 1 in let f = fn _ => x in let x = 2 in print (f x)"), prints({"1"}));
}

TEST(Sequential, EvaluationGoesFromLeftToRight) {
  EXPECT_EQ(outcomes(mini("(print 1; fn x => print 4) (print 2, print 3)")), prints({"1234"}));
}

TEST(Sequential, EachReductionIsOneSmallStep) {
  const testing::Loaded loaded = stepwise("let c = channel () in (fn x => x + 1) 2");
  EXPECT_EQ(count_states(loaded), 5U);
  EXPECT_EQ(fired_rules(loaded), (Texts{"channel", "let", "beta", "delta"}));
  EXPECT_EQ(count_states(mini("let c = channel () in (fn x => x + 1) 2")), 1U);
}

TEST(Sequential, AlwaysEvtYieldsItsValueEachTime) {
  expect_rule("always", stepwise("let e = alwaysEvt 4 in print (sync e + sync e)"), prints({"8"}));
}

TEST(Sequential, EachChannelIsNew) {
  expect_rule("channel", stepwise("let c = channel () in print (c = c, c = channel ())"), prints({"(true, false)"}));
}

TEST(Sequential, AGuardRunsAtEachSyncAndNotBefore) {
  const char* text = "let e = guard (fn () => (print 2; alwaysEvt ())) in print 1; sync e; sync e";
  expect_rule("guard", stepwise(text), prints({"122"}));
  expect_rule("sync-guarded", stepwise(text), prints({"122"}));
}

TEST(Sequential, NeverEvtBlocks) { expect_rule("never-evt", stepwise("sync (neverEvt ())"), {{"", "deadlock"}}); }

TEST(Sequential, MakingAnEventCommunicatesNothing) {
  const char* text = "let c = channel () in spawn (fn () => sendEvt (c, 1)); recvEvt c; print 0";
  expect_rule("send-evt", stepwise(text), prints({"0"}));
  expect_rule("recv-evt", stepwise(text), prints({"0"}));
}

TEST(Sequential, WrapMovesUnderAGuard) {
  const char* text = "sync (wrap (guard (fn () => (print 1; alwaysEvt 2)), print))";
  expect_rule("wrap-guarded", stepwise(text), prints({"12"}));
  expect_rule("wrap-event", stepwise(text), prints({"12"}));
}

TEST(Sequential, ChooseRunsEveryGuardBeforeItChooses) {
  const std::string guarded = "let g = fn n => guard (fn () => (print n; alwaysEvt n)) in ";
  expect_rule("choose-both-guarded", stepwise(guarded + "print (sync (choose (g 1, g 2)))"), prints({"121", "122"}));
  expect_rule("choose-left-guarded", stepwise(guarded + "print (sync (choose (g 1, alwaysEvt 2)))"),
              prints({"11", "12"}));
  expect_rule("choose-right-guarded", stepwise(guarded + "print (sync (choose (alwaysEvt 1, g 2)))"),
              prints({"21", "22"}));
  expect_rule("choose-events", stepwise("print (sync (choose (alwaysEvt 1, alwaysEvt 2)))"), prints({"1", "2"}));
}

TEST(Sequential, NestedGuardsInterleaveInMiniCmlAndRunDepthFirstInSml) {
  EXPECT_EQ(outcomes(mini("let g = fn n => fn e => guard (fn () => (print n; e)) in "
                          "sync (choose (g 1 (g 2 (neverEvt ())), g 3 (g 4 (alwaysEvt ()))))")),
            prints({"1324"}));
  EXPECT_EQ(outcomes(threads("fun g n e = guard (fn () => (print n; e));"
                             R"(select [g "1" (g "2" never), g "3" (g "4" never), g "5" (alwaysEvt ())])")),
            prints({"12345"}));
}

TEST(Concurrent, ASpawnedThreadRunsBesideItsParent) {
  expect_rule("spawn", mini("print 0; spawn (fn () => print 1); print 2"), prints({"012", "021"}));
}

TEST(Concurrent, PrintIsOneStep) {
  expect_rule("print", threads(R"(spawn (fn () => print "ab"); print "cd")"), prints({"abcd", "cdab"}));
}

TEST(Matching, ARendezvousPassesTheValueOnOneChannelOnly) {
  const std::string two = "let a = channel () in let b = channel () in spawn (fn () => sync (sendEvt (a, 5))); ";
  expect_rule("rendezvous", mini(two + "print (sync (recvEvt a))"), prints({"5"}));
  EXPECT_EQ(outcomes(mini(two + "print (sync (recvEvt b))")), (Outcomes{{"", "deadlock"}}));
}

TEST(Matching, AChoiceMatchesByEitherSide) {
  expect_rule("choice-left", mini("print (sync (choose (alwaysEvt 1, neverEvt ())))"), prints({"1"}));
  expect_rule("choice-right", mini("print (sync (choose (neverEvt (), alwaysEvt 2)))"), prints({"2"}));
}

TEST(Matching, WrappersApplyFromTheInsideOut) {
  expect_rule("wrapper", mini("print (sync (wrap (wrap (alwaysEvt 1, fn x => x + 1), fn x => x * 10)))"),
              prints({"20"}));
}

constexpr const char* telling =
    "let tell = fn n => fn e => withNack (fn nack => (spawn (fn () => (sync nack; print n)); e)) in ";

TEST(Matching, TheEventThatLosesIsToldAndItsConditionMatches) {
  const std::string text = std::string(telling) + "sync (choose (tell 1 (neverEvt ()), alwaysEvt ()))";
  expect_rule("nack", mini(text), prints({"1"}));
  expect_rule("condition", mini(text), prints({"1"}));
  expect_rule("with-nack", stepwise(text), prints({"1"}));
}

TEST(Matching, TheEventThatWinsIsNotToldThoughPartOfItLoses) {
  expect_rule("abort-wrapper",
              mini(std::string(telling) + "sync (tell 1 (choose (tell 2 (neverEvt ()), alwaysEvt ())))"),
              {{"2", "deadlock"}});
}

TEST(Matching, AConditionThatOnlyItsOwnThreadKnowsIsSetToo) {
  EXPECT_EQ(outcomes(threads("let val kept = ref never in select [withNack (fn n => (kept := n; never)), alwaysEvt ()];"
                             R"(sync (!kept); print "told" end)")),
            prints({"told"}));
}

TEST(Errata, WithNackAroundAGuardIsNotStuck) {
  expect_rule("abort-guarded",
              stepwise(std::string(telling) + "sync (choose (tell 1 (guard (fn () => neverEvt ())), alwaysEvt ()))"),
              prints({"1"}));
}

TEST(Errata, AChoiceNacksAllOfTheOtherSide) {
  EXPECT_EQ(outcomes(mini(std::string(telling) +
                          "sync (choose (alwaysEvt (), wrap (tell 1 (tell 2 (neverEvt ())), fn x => x)))")),
            prints({"12", "21"}));
}

TEST(Errata, ReorderingIsAPermutation) {
  const std::string both = "let c = channel () in let put = fn () => sync (sendEvt (c, 1)) in ";
  EXPECT_EQ(outcomes(mini(both + "spawn put; put (); print 0")), (Outcomes{{"", "deadlock"}}));
  EXPECT_EQ(outcomes(mini(both + "spawn (fn () => print (sync (recvEvt c))); put ()")), prints({"1"}));
}

TEST(Errata, AThreadDoesNotMeetItself) {
  EXPECT_EQ(outcomes(mini("let c = channel () in sync (choose (sendEvt (c, ()), recvEvt c))")),
            (Outcomes{{"", "deadlock"}}));
}

TEST(Errata, AThreadIsStuckOnlyIfNoRuleApplies) {
  EXPECT_EQ(faults(stepwise("spawn (fn () => channel ()); sync (alwaysEvt ())")), Texts());
  expect_rule("stuck", mini("print 1; 2 3"), {{"1", "error"}});
  EXPECT_EQ(outcomes(mini("spawn (fn () => 2 3); print 1")), (Outcomes{{"1", "error"}}));
  EXPECT_EQ(faults(mini("channel 3")), Texts{"1:1: wrong type: expected (), found 3"});
  EXPECT_EQ(faults(mini("sync (recvEvt 3)")), Texts{"1:7: wrong type: expected a channel, found 3"});
  EXPECT_EQ(faults(mini("wrap (1, 2)")), Texts{"1:1: wrong type: expected an event, found 1"});
}

TEST(Errata, AChannelIsEnabledOnlyByAMatchThatUsesIt) {
  const testing::Loaded loaded =
      threads("val a = channel () and b = channel (); spawn (fn () => send (a, ())); select [recvEvt a, recvEvt b]",
              with_option("small-steps"));
  Texts owed;
  for (const auto& state : testing::reference_search(*loaded).states) {
    for (const auto& edge : state.edges) {
      for (const Term object : edge.label.also_fair_to) owed.insert(to_text(object));
    }
  }
  EXPECT_EQ(owed, Texts{"channel(a)"});
}

TEST(Library, AnUncaughtExceptionEndsOnlyItsThread) {
  const char* text = R"(sync (joinEvt (spawn (fn () => (raise Div; print "a")))); print "b")";
  expect_rule("uncaught", threads(text), {{"b", "error"}});
  EXPECT_EQ(outcomes(threads(text, with_option("halt-on-failure"))), (Outcomes{{"", "error"}}));
}

TEST(Library, WrapHandlerCatchesWhatTheWrappersInsideItRaise) {
  const std::string failing = R"(val e = wrap (alwaysEvt (), fn () => raise Fail "x") fun h (Fail s) = s;)";
  expect_rule("handler", threads(failing + "print (sync (wrapHandler (guard (fn () => e), h)))"), prints({"x"}));
  EXPECT_EQ(outcomes(threads(failing + "sync (wrap (wrapHandler (alwaysEvt (), h), fn () => sync e))")),
            (Outcomes{{"", "error"}}));
}

TEST(Library, EachAccessToASharedCellIsAStep) {
  const std::string race = "val t = spawn bump; bump (); sync (joinEvt t); print (Int.toString (get ()))";
  expect_rule("cell", threads("val r = ref 0 fun get () = !r fun bump () = r := get () + 1 " + race),
              prints({"1", "2"}));
  EXPECT_EQ(outcomes(threads("val a = Array.array (40, 0) fun get () = Array.sub (a, 33) "
                             "fun bump () = Array.update (a, 33, get () + 1) " +
                             race)),
            prints({"1", "2"}));
}

TEST(Library, SyncVariablesBlockUntilTheyAreFull) {
  expect_rule("sync-var", threads(R"(val v = iVar (); spawn (fn () => iPut (v, "a")); print (iGet v ^ iGet v))"),
              prints({"aa"}));
  EXPECT_EQ(outcomes(threads(R"(val v = mVarInit "a"; print (mSwap (v, "b")); print (mTake v); mGet v)")),
            (Outcomes{{"ab", "deadlock"}}));
  EXPECT_EQ(outcomes(threads(R"(val v = mVar (); spawn (fn () => mPut (v, "a")); print (getOpt (mTakePoll v, "-")))")),
            prints({"a", "-"}));
  EXPECT_EQ(first_run(threads("mPut (mVarInit 1, 2)")), "uncaught exception Put");
  EXPECT_EQ(outcomes(threads(R"(val v = mVarInit "a"; mPut (v, "b") handle Put => (); print (mGet v))")),
            prints({"a"}));
  EXPECT_EQ(outcomes(threads(R"(val v = mVarInit "a"; mTakePoll v; print (getOpt (mGetPoll v, "-")))")), prints({"-"}));
}

TEST(Library, AMailboxKeepsOrderAndIsBoundedByALimit) {
  const char* text = R"(val m = Mailbox.mailbox (); spawn (fn () => app (fn s => Mailbox.send (m, s)) ["a", "b"]);
                        print (Mailbox.recv m); print (sync (Mailbox.recvEvt m)))";
  expect_rule("mailbox", threads(text), prints({"ab"}));
  EXPECT_EQ(testing::reference_search(*threads(text, with_option("max-queue", "1"))).limits,
            Texts{"'m' would hold more than 1 message (--max-queue)"});
}

TEST(Library, APortGetsWhatIsMulticastAfterItIsOpenedAndACopyWhatItsOriginalHas) {
  expect_rule("multicast", sml(R"(open Multicast val m = mChannel (); multicast (m, "a"); val p = port m;
                  multicast (m, "b"); val q = copy p and r = port m; multicast (m, "c");
                  print (concat (map recv [p, p, q, q, r])))"),
              prints({"bcbcc"}));
}

TEST(Library, AJoinWaitsForTheEndOfItsThread) {
  expect_rule("join", threads(R"(sync (joinEvt (spawn (fn () => (print "a"; exit (); print "b")))); print "c")"),
              prints({"ac"}));
}

TEST(Library, ATimeoutFiresAtAnyMomentUnlessItIsUrgent) {
  const char* text = R"(spawn (fn () => print "a"); sync (timeOutEvt (Time.fromSeconds 9)); print "b")";
  expect_rule("timeout", threads(text), prints({"ab", "ba"}));
  EXPECT_EQ(outcomes(threads(text, with_option("urgent"))), prints({"ab"}));
}

TEST(Library, APollMayFailAndTwoPollsNeverMeet) {
  EXPECT_EQ(
      outcomes(threads(R"(val c = channel (); spawn (fn () => send (c, "a")); print (getOpt (recvPoll c, "-")))")),
      (Outcomes{{"a", "terminated"}, {"-", "deadlock"}}));
  EXPECT_EQ(
      outcomes(threads(R"(val c = channel (); spawn (fn () => sendPoll (c, "a")); print (getOpt (recvPoll c, "-")))")),
      prints({"-"}));
}

TEST(Library, EveryRandomNumberOfARangeIsTried) {
  expect_rule("random", sml("print (Int.toString (Random.randRange (3, 5) (Random.rand (1, 2))))"),
              prints({"3", "4", "5"}));
}

TEST(Library, ShutdownEndsAllThreads) {
  expect_rule("shutdown",
              threads(R"(spawn (fn () => (print "a"; sync never)); RunCML.shutdown OS.Process.success; print "b")"),
              prints({"", "a"}));
}

TEST(Library, WhatFollowsDoitRunsOnceNoThreadCanMove) {
  const std::string after = R"(; print (if OS.Process.isSuccess (RunCML.doit (f, NONE)) then "+" else "-"))";
  expect_rule("doit", threads(R"(fun f () = spawn (fn () => print "a"))" + after), prints({"a-"}));
  expect_rule("doit-returns",
              threads("fun f () = (spawn (fn () => sync never); RunCML.shutdown OS.Process.success)" + after),
              prints({"+"}));
  EXPECT_EQ(outcomes(threads("fun f () = sync never" + after)), (Outcomes{{"-", "deadlock"}}));
  EXPECT_EQ(outcomes(threads("fun f () = sync never" + after, with_option("halt-on-failure"))),
            (Outcomes{{"", "deadlock"}}));
  EXPECT_EQ(
      outcomes(threads(R"(fun f () = (OS.Process.sleep Time.zeroTime; print "a"))" + after, with_option("urgent"))),
      prints({"a-"}));
}

TEST(Library, WhatFollowsDoitSeesTheCellsThatItsThreadsWrote) {
  EXPECT_EQ(outcomes(sml(
                R"(let val r = ref 0 in RunCML.doit (fn () => r := 1, NONE); if !r = 1 then print "1" else () end)")),
            prints({"1"}));
}

}  // namespace
}  // namespace ravel::cml
