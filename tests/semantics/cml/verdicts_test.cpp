// What properties and checks see: real values, what lies behind an exception or RunCML.doit, and fair runs.
#include "tests/semantics/cml/support.hpp"
#include "tests/support/differential.hpp"

namespace ravel::cml {
namespace {

Texts exit_statuses(const testing::Loaded& loaded) {
  Texts all;
  for (const auto& state : testing::reference_search(*loaded.observing({.exit_status = true})).states) {
    for (const auto& edge : state.edges) {
      if (edge.label.exit_status) all.insert(to_text(edge.label.exit_status));
    }
  }
  return all;
}

// Whether `!a = !b` holds for these two values.
Verdict equality_of(const std::string& one, const std::string& other) {
  return verdict_of(threads("fun w () = () val a = ref (" + one + ") val b = ref (" + other + ")"),
                    "reachable !a = !b");
}

TEST(Values, AnIntegerOfAnySizeIsANumber) {
  const testing::Loaded loaded = sml("val big = ref (IntInf.pow (3, 50)) and low = ref (~ (IntInf.pow (2, 62)) - 1)");
  EXPECT_EQ(verdict_of(loaded, "always !big > 5 and !low < -5 and !low < !big"), Verdict::holds);
  EXPECT_EQ(verdict_of(loaded, "always !low = -4611686018427387905"), Verdict::holds);
}

TEST(Values, TheFunctionsOfIntOverflowBesideIntInf) {
  for (const std::string use : {"Int.fromLarge big", "Int.+ (valOf Int.maxInt, 1)",
                                "Int.toString (valOf Int.maxInt * 2)", "Int.fromString (IntInf.toString big)"}) {
    EXPECT_EQ(first_run(sml("val big = IntInf.pow (2, 62) val _ = " + use)), "uncaught exception Overflow") << use;
  }
}

TEST(Values, NegationDivisionAndRoundingOverflowBesideIntInf) {
  const std::string start = "val least = IntInf.toInt ~4611686018427387904 val _ = ";
  for (const std::string use : {"Int.~ least", "Int.abs least", "Int.div (least, ~1)", "Int.quot (least, ~1)",
                                "floor 1E30", "Real.toInt IEEEReal.TO_ZERO 1E30"}) {
    EXPECT_EQ(first_run(sml(start + use)), "uncaught exception Overflow") << use;
  }
  EXPECT_EQ(first_run(sml(start + "print (IntInf.toString (Real.toLargeInt IEEEReal.TO_ZERO 1E20))")),
            "100000000000000000000");
}

TEST(Values, AFunctionThatNothingCallsDoesNotTakeOverflowAway) {
  const std::string text = "fun square (n : IntInf.int) = n * n val most = 4611686018427387903 val _ = ";
  EXPECT_EQ(first_run(sml(text + "most + 1")), "uncaught exception Overflow");
  EXPECT_EQ(first_run(sml(text + "square 4611686018427387903")), "");
}

TEST(Values, AVariableThatIsDeclaredAgainMeansItsLastRef) {
  EXPECT_EQ(verdict_of(sml("val x = ref 0 val x = hd [ref 5]"), "always !x = 5"), Verdict::holds);
}

TEST(Values, WordsRealsAndCharactersAreOrdered) {
  const testing::Loaded loaded = sml(R"(val w = ref (0w0 - 0w1) and r = ref 0.5 and c = ref #"b")");
  EXPECT_EQ(verdict_of(loaded, R"(always (!w > 7 and !r < 1 and !r > 0.25 and !c > "a" and !c = "b"))"),
            Verdict::holds);
}

TEST(Values, ThoseThatLookAlikeAreToldApart) {
  for (const char* made : {"spawn w", "SOME [channel ()]", "ref 0", "iVar ()", "Array.array (1, 0)", "fn () => 1"}) {
    EXPECT_EQ(
        equality_of(std::string("let val v = ") + made + " in v end", std::string("let val v = ") + made + " in v end"),
        Verdict::violated)
        << made;
  }
  EXPECT_EQ(equality_of("Time.fromSeconds 1", "Time.fromSeconds 2"), Verdict::violated);
  EXPECT_EQ(equality_of("Time.fromSeconds 1", "Time.fromMilliseconds 1000"), Verdict::holds);
  EXPECT_EQ(equality_of("spawn w", "!a"), Verdict::holds);
}

TEST(Values, AChannelStillEqualsItsLabel) {
  EXPECT_EQ(
      verdict_of(threads("fun make () = let val c = channel () in c end val a = ref (make ()) and b = ref (make ())"),
                 "always (!a = c and !b = c and !a != !b)"),
      Verdict::holds);
}

TEST(Values, LongDataIsReadToItsEnd) {
  EXPECT_EQ(equality_of("Vector.tabulate (100001, fn _ => 0)", "Vector.tabulate (100001, fn n => n div 100000)"),
            Verdict::violated);
}

TEST(Values, DataThatIsVastAsATreeIsReadToo) {
  const testing::Loaded loaded = sml(R"(datatype t = L of int | N of t * t
    fun full (0, n) = L n | full (d, n) = let val t = full (d - 1, n) in N (t, t) end
    val a = ref (N (full (60, 0), L 1)) and b = ref (N (full (60, 0), L 2)))");
  EXPECT_EQ(verdict_of(loaded, "always !a != !b"), Verdict::holds);
}

TEST(Values, TheResultOfAProgramIsWhole) {
  std::string nested = "7";
  for (int depth = 0; depth < 50; ++depth) nested = "(0, " + nested + ")";
  const testing::Loaded loaded = mini(nested);
  EXPECT_EQ(loaded->view(first_end(loaded)).result, nested);
}

TEST(ThreadIds, AreOrderedByAge) {
  EXPECT_EQ(outcomes(threads(R"(fun z () = () fun a () = ()
    val (older, younger) = (spawn z, spawn a)
    fun say order = print (case order of LESS => "<" | EQUAL => "=" | GREATER => ">");
    app (say o compareTid) [(older, younger), (younger, older), (older, older), (getTid (), older)])")),
            prints({"<>=<"}));
}

TEST(ThreadIds, TheChildrenOfTwoThreadsComeInEitherOrder) {
  const testing::Loaded loaded = threads(R"(fun w () = () val c = channel ();
    spawn (fn () => send (c, spawn w)); val mine = spawn w;
    if compareTid (mine, recv c) = LESS then () else raise Div)");
  EXPECT_EQ(outcomes(loaded), (Outcomes{{"", "terminated"}, {"", "error"}}));
  EXPECT_TRUE(testing::explorers_agree(*loaded));
}

TEST(ThreadIds, HashesAreConsecutiveFromAnUnknownStart) {
  EXPECT_EQ(outcomes(threads(R"(val (a, b) = (hashTid (spawn (fn () => ())), hashTid (spawn (fn () => ())));
                                print (Word.toString (b - a) ^ Word.toString (a mod 0w3)))")),
            prints({"10", "11", "12"}));
}

TEST(Exceptions, ChecksAndPropertiesGoOnBehindOne) {
  const char* text = R"(val c = channel () fun w () = send (c, 1 div 0); sync (joinEvt (spawn w)); print "a"; recv c)";
  EXPECT_EQ(deadlock_verdict(threads(text)), Verdict::violated);
  EXPECT_EQ(verdict_of(threads(text), R"(always not {print("a")})"), Verdict::violated);
  EXPECT_EQ(verdict_of(threads(text), "eventually ended(w)"), Verdict::holds);
  EXPECT_TRUE(testing::explorers_agree(*threads(text)));
}

TEST(Exceptions, AStuckThreadOfMiniCmlLeavesItsPartnerWaitingAndHasNotEnded) {
  const char* text = "let c = channel () in let w = fn () => sync (sendEvt (c, 1 2)) in spawn w; sync (recvEvt c)";
  EXPECT_EQ(deadlock_verdict(mini(text)), Verdict::violated);
  EXPECT_EQ(verdict_of(mini(text), "always not ended(w)"), Verdict::holds);
}

TEST(Doit, WhatFollowsItIsCheckedThoughAServerIsLeft) {
  const std::string text = R"(val n = ref 0 fun server c = (n := recv c; server c);
    RunCML.doit (fn () => let val c = channel () in spawnc server c; send (c, 1) end, NONE);
    print (Int.toString (!n));)";
  for (const char* ending : {"", "OS.Process.exit 0"}) {
    const testing::Loaded loaded = threads(text + ending);
    EXPECT_EQ(verdict_of(loaded, R"(eventually {print("1")} and always not ended(server))"), Verdict::holds);
    EXPECT_EQ(deadlock_verdict(loaded), Verdict::violated);
    EXPECT_EQ(deadlock_verdict(loaded, {"server"}), Verdict::holds);
    EXPECT_EQ(loaded->view(first_end(loaded)).processes.at(0).waits.at(0).what, "recv c");
  }
}

TEST(Doit, TheStepThatEndsAProgramShowsItsStatus) {
  EXPECT_EQ(exit_statuses(sml("val _ = OS.Process.exit OS.Process.failure")), Texts{"1"});
  EXPECT_EQ(exit_statuses(sml("val _ = RunCML.doit (fn () => RunCML.shutdown 3, NONE)")), Texts{"3"});
  EXPECT_EQ(exit_statuses(sml("val _ = OS.Process.exit (RunCML.doit (fn () => (), NONE))")), Texts{"1"});
  EXPECT_EQ(exit_statuses(sml("val _ = OS.Process.exit (2 * RunCML.doit (fn () => RunCML.shutdown 1, NONE))")),
            Texts{"2"});
  EXPECT_EQ(exit_statuses(sml("val _ = RunCML.doit (fn () => (), NONE)")), Texts());
}

// Small steps have the slides' definition of fairness, so folded steps must agree with them.
void expect_under_fairness(const std::string& sender, const std::string& receiver, const std::string& formula,
                           Verdict expected) {
  const std::string text = "val a = channel () and b = channel (); spawn (fn () => while true do select [" + sender +
                           "]); while true do select [" + receiver + "]";
  EXPECT_EQ(verdict_of(threads(text, with_option("small-steps")), formula), expected) << text;
  EXPECT_EQ(verdict_of(threads(text), formula), expected) << text;
}

TEST(Fairness, TwoThreadsThatNeverWaitNeedNeverMeet) {
  expect_under_fairness("sendEvt (a, ()), alwaysEvt ()", "recvEvt a, alwaysEvt ()", "eventually {msg(a, _)}",
                        Verdict::violated);
  expect_under_fairness("sendEvt (a, ())", "recvEvt a, alwaysEvt ()", "eventually {msg(a, _)}", Verdict::holds);
}

TEST(Fairness, TwoThreadsThatKeepMeetingUseEachChannelThatTheyShare) {
  const std::string sender = "sendEvt (a, ()), sendEvt (b, ()), alwaysEvt ()";
  const std::string receiver = "recvEvt a, recvEvt b, alwaysEvt ()";
  expect_under_fairness(sender, receiver, "(always eventually {msg(b, _)}) implies eventually {msg(a, _)}",
                        Verdict::holds);
  expect_under_fairness(sender, receiver, "eventually {msg(a, _)}", Verdict::violated);
}

}  // namespace
}  // namespace ravel::cml
