// The names of threads and channels, and the reductions that keep their number finite.
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

Texts movers(const testing::Loaded& loaded) {
  Texts all;
  for (const auto& state : testing::reference_search(*loaded).states) {
    for (const auto& edge : state.edges) {
      for (const Term process : edge.label.processes) all.insert(to_text(process));
    }
  }
  return all;
}

Texts events_of(const testing::Loaded& loaded) { return testing::reference_search(*loaded).events(); }

TEST(Names, AServerThatIsSentAFreshChannelForEachRequestHasTwoStates) {
  EXPECT_EQ(count_states(threads(R"(
    fun server requests = (send (recv requests, ()); server requests)
    fun client requests = let val reply = channel () in send (requests, reply); recv reply; client requests end
    val requests = channel (); spawnc server requests; client requests)")),
            1U + 2U);
}

TEST(Names, TheOrderOfAllocationDoesNotMultiplyStates) {
  // Each pair is in one of four states: before the spawn, before either message, and ended.
  EXPECT_EQ(count_states(threads(R"(
    fun pair () = let val c = channel () in spawn (fn () => (recv c; recv c)); send (c, 1); send (c, 2) end;
    spawn pair; pair ())")),
            1U + 4U * 4U);
}

TEST(Names, ARunOfSpawnsIsNumberedAlikeHoweverSoonItsThreadsEnd) {
  const testing::Loaded loaded = threads("fun w () = yield (); List.tabulate (3, fn _ => ignore (spawn w))");
  EXPECT_EQ(movers(loaded), (Texts{"main", "w", "w[2]", "w[3]"}));
  EXPECT_EQ(count_states(loaded), 1U + 2U + 4U + 8U);
}

TEST(Names, ThreadsAreNamedAfterWhatTheyRunAndAfterWhoSpawnedThem) {
  EXPECT_EQ(movers(threads(R"(
    fun leaf _ () = yield ()
    fun loop n = if n = 0 then () else (yield (); loop (n - 1))
    fun log _ = ()
    fun boss () = spawn (leaf 1)
    fun detach f = spawn (fn () => ignore (f ()));
    detach boss; spawn (fn () => (log 1; loop (log 2; 1))); spawn (fn () => print "a"))")),
            (Texts{"main", "boss", "boss/leaf", "loop", "print"}));
}

TEST(Names, AThreadThatSpawnsItsSuccessorForEverIsFinite) {
  EXPECT_LE(
      count_states(threads("fun ping () = (yield (); spawn pong; ()) and pong () = ignore (spawn ping); ping ()")),
      10U);
}

TEST(Names, ChannelsAreNamedAfterTheValThatFirstBindsThem) {
  EXPECT_EQ(events_of(threads(R"(
    fun make () = let val inner = channel () in inner end
    val outer = make () and (left, right) = (channel (), channel ()) and many = List.tabulate (2, fn _ => channel ())
    val all = [outer, left, right] @ many
    fun drain () = app (ignore o recv) all;
    spawn drain; app (fn c => send (c, 0)) all)")),
            (Texts{"spawn(drain)", "msg(inner, 0)", "msg(left, 0)", "msg(right, 0)", "msg(many, 0)"}));
}

TEST(Names, WhatAnArrayHoldsIsNamedAfterTheArray) {
  EXPECT_TRUE(events_of(threads(R"(val links = Array.tabulate (2, fn _ => channel ());
                                   spawnc recv (Array.sub (links, 1)); send (Array.sub (links, 1), 0))"))
                  .contains("msg(links, 0)"));
}

TEST(Names, AMailboxThatOnlyOneThreadKnowsStillShowsItsMessages) {
  EXPECT_EQ(events_of(sml("val box = Mailbox.mailbox (); Mailbox.send (box, 1); Mailbox.recv box")),
            Texts{"msg(box, 1)"});
}

TEST(Names, MessagesAreShownAsTerms) {
  EXPECT_TRUE(events_of(threads(R"(datatype t = Put of int * string list | Get of {reply : int chan}
    val c = channel (); spawnc recv c; send (c, (Put (~1, ["a"]), SOME (Get {reply = c}), #"x", fn x => x)))"))
                  .contains(R"(msg(c, (Put(-1, ["a"]), SOME(Get(reply = c)), "x", fn)))"));
}

TEST(Names, CellsThatNothingReachesAreCollectedEvenInCycles) {
  EXPECT_LE(count_states(threads(R"(
    datatype t = End | Link of t ref
    fun loop () =
      let val a = ref End val b = ref (Link a)
      in a := Link b; sync (joinEvt (spawn (fn () => a := Link a))); !b; loop () end;
    loop ())")),
            10U);
}

TEST(Names, ACellThatOnlyAnotherCellHoldsIsKept) {
  EXPECT_EQ(outcomes(threads(R"(val box = mVar ();
    spawn (fn () => let val r = ref "a" in mPut (box, r); r := "b" end); print (!(mTake box)))")),
            prints({"a", "b"}));
}

TEST(Names, ACellThatOnlyOneThreadKnowsTakesNoSteps) {
  EXPECT_EQ(
      count_states(sml(R"(let val i = ref 0 in while !i < 1000 do i := !i + 1; print "a"; i := 0; print "b" end)")),
      3U);
}

TEST(Names, VariablesThatAreNoLongerNeededDoNotTellStatesApart) {
  EXPECT_EQ(count_states(threads("let val n = select (map alwaysEvt [1, 2, 3]) in yield (); fn () => 0 end")), 3U);
}

TEST(Names, ALoopThroughAWrapperDoesNotGrowItsThread) {
  EXPECT_EQ(count_states(threads("fun loop () = select [wrap (alwaysEvt (), loop), never]; loop ()")), 1U);
}

TEST(Names, ALoopThatLeavesABlockedThreadInEachRoundIsFinite) {
  const testing::Loaded loaded = threads(R"(
    fun loop () = (sync (withNack (fn nack => (spawn (fn () => sync nack); alwaysEvt ()))); loop ()); loop ())");
  EXPECT_LE(count_states(loaded), 20U);
}

TEST(Names, ThreadsThatMayYetBeWokenAreKept) {
  EXPECT_EQ(outcomes(threads(R"(
    val hidden = let val c = channel () in mVarInit c end
    fun waiter c = print (recv c)
    fun start 0 = () | start n = (spawnc waiter (mGet hidden); start (n - 1));
    start 4; let val c = mGet hidden in app (fn _ => send (c, "a")) [1, 2, 3, 4] end)")),
            prints({"aaaa"}));
}

TEST(Names, AProgramThatReadsThreadNamesNeverSeesOneTwice) {
  EXPECT_EQ(outcomes(threads(R"(fun w () = print (tidToString (getTid ()));
                                app (fn _ => sync (joinEvt (spawn w))) [1, 2])")),
            prints({"[w][w[2]]"}));
}

TEST(Names, AStepThatGivesOutANameSaysSoForTheSakeOfFairness) {
  const testing::Loaded loaded = threads("yield (); let val c = channel () in recv c end");
  const Label label = successors(*loaded, loaded->initial()).at(0).label;
  ASSERT_EQ(label.renews.size(), 1U);
  EXPECT_EQ(to_text(label.renews[0]), "channel(c)");
}

}  // namespace
}  // namespace ravel::cml
