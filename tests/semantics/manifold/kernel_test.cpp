// Rutten and Thiébaux: A.2.2, A.3 and section 4.
#include "tests/semantics/manifold/support.hpp"

namespace ravel::manifold {
namespace {

// `main`, beside the atomic processes A, which may raise e, and B.
std::string kernel(const std::string& blocks, const std::string& others = "") {
  return "atomic A out o. event e.\natomic B in i.\n" + others + "\nmanifold main { start.self: " + blocks + " }";
}

Texts raised(const std::string& text) { return shown_events(text, "raise"); }
Texts handled(const std::string& text) { return shown_events(text, "handle"); }
const std::string for_ever = "self.input -> self.output";

TEST(KernelActions, DoStaysInsideAndRaiseGoesOutside) {
  const std::string listener =
      "manifold L { start.self: (raise ready, main.output -> self.input). x.*: raise gotx. y.*: raise goty. }";
  const std::string text = kernel(
      "(activate L, L.output -> self.input). ready.L: (do x, raise y). x.self: raise mine. y.*: raise echo.", listener);
  EXPECT_EQ(raised(text), (Texts{"raise(ready, L)", "raise(y, main)", "raise(mine, main)", "raise(goty, L)"}));
}

TEST(KernelActions, ABroadcastComesFromSystemAndPreemptsAnyBlock) {
  EXPECT_TRUE(handled(kernel("(broadcast x, " + for_ever + "). x.system: ().")).contains("handle(main, x, system)"));
}

TEST(KernelActions, IgnoreAndSaveKeepThePipelines) {
  EXPECT_EQ(outcomes(kernel("(do x, " + for_ever + "). x.self: ignore.")), hangs_after({""}));
  const std::string saves = kernel("(do x, " + for_ever + "). x.self: save.");
  EXPECT_EQ(outcomes(saves), Outcomes());
  EXPECT_EQ(shown_events(saves, "disconnect"), Texts());
}

TEST(KernelActions, DeactivateOnlyAsks) {
  const std::string worker = "manifold W { start.self: (raise up, " + for_ever + "). ";
  const std::string main = "(activate W, activate B, W.output -> self.input). up.W: (deactivate W, deactivate B).";
  EXPECT_EQ(outcomes(kernel(main, worker + "terminate.self: (). }")), prints({""}));
  EXPECT_EQ(outcomes(kernel(main, worker + "}")), hangs_after({""}));
  EXPECT_TRUE(includes(fired_rules(kernel(main, worker + "}")), {"AC1f", "AC1g", "AP2b", "AP2d", "AP2h", "AP2j"}));
}

TEST(KernelActions, APipelineBreaksWholeAndAGroupPieceByPiece) {
  EXPECT_EQ(outcomes(kernel("(activate A, [A.o -> self.input, " + for_ever + "]).")), prints({""}));
  EXPECT_EQ(outcomes(kernel("(activate A, [" + for_ever + ", A.o -> self.input]).")), prints({""}));
  EXPECT_EQ(outcomes(kernel("(activate A, A.o -> self.input, " + for_ever + ").")), hangs_after({""}));
  EXPECT_EQ(outcomes(kernel("(activate A, [A.o -> self.input]).")), prints({""}));
}

TEST(KernelActions, LambdaMarksTheEndOfAGroup) {
  EXPECT_EQ(raised(kernel("(raise x, " + for_ever + "). lambda.self: (raise over, " + for_ever + ").")),
            Texts{"raise(x, main)"});
  EXPECT_TRUE(raised(kernel("(raise x). lambda.self: (raise over, " + for_ever + ").")).contains("raise(over, main)"));
}

TEST(KernelHandlers, TheSearchIsCircularFromTheCurrentBlock) {
  EXPECT_EQ(raised(kernel("do mid. x.self: raise before. mid.self: do x. x.self: raise after.")),
            Texts{"raise(after, main)"});
  EXPECT_EQ(raised(kernel("do last. x.self: raise first. x.self: raise second. last.self: do x.")),
            Texts{"raise(first, main)"});
}

TEST(KernelHandlers, AMannerReturnsByReturnOrAtItsEnd) {
  for (const char* manner : {"manner m { start.self: do x. x.self: return. }", "manner m { start.self: (). }"}) {
    EXPECT_EQ(raised(kernel("m. returned.self: raise back. x.self: raise wrong.", manner)), Texts{"raise(back, main)"});
  }
}

TEST(KernelHandlers, AHandlerOfTheCallerAbandonsTheManner) {
  const std::string manner = "manner m { start.self: (do x, " + for_ever + "). y.self: raise wrong. }";
  EXPECT_EQ(raised(kernel("m. x.self: do y. y.self: raise right. returned.self: raise wrong.", manner)),
            Texts{"raise(right, main)"});
}

TEST(KernelHandlers, ReturnWithNoRuleIsARunTimeError) {
  EXPECT_EQ(faults(kernel("return.")), Texts{"no rule gives a meaning to 'return' outside a manner"});
}

TEST(KernelProcesses, AnAtomicProcessRaisesPutsTakesAndDies) {
  const std::string text = kernel("(activate A, activate B, A.o -> B.i).");
  EXPECT_TRUE(includes(shown_events(text),
                       {"raise(e, A)", "put(A.o, u)", "unit(A.o, B.i, u)", "take(B.i, u)", "death(A)", "death(B)"}));
  EXPECT_FALSE(shown_events(text, with_option("units", "0")).contains("put(A.o, u)"));
  EXPECT_GT(count_states(text, with_option("units", "2")), count_states(text));
}

TEST(KernelProcesses, AbortEndsEveryProcessWithoutADeathEvent) {
  const std::string text = kernel("(activate A, broadcast abort, A.o -> self.input). death.*: raise wrong.");
  EXPECT_EQ(outcomes(text), prints({""}));
  EXPECT_EQ(raised(text), (Texts{"raise(abort, system)"}));
}

TEST(KernelProcesses, BreakAndThenReturnedComeBeforeOtherEvents) {
  const std::string worker = "manifold W { start.self: (raise x, raise break, " + for_ever + "). }";
  EXPECT_EQ(handled(kernel("(activate W, W.output -> self.input). x.W: raise wrong.", worker)),
            (Texts{"handle(W, start, self)", "handle(main, start, self)"}));
  const std::string manner = "manner m { start.self: (do x, do y). y.self: return. }";
  EXPECT_TRUE(fired_rules(kernel("m. returned.self: (). x.self: ().", manner)).contains("PR2g"));
}

TEST(KernelProcesses, OnlyASourceInThePipelinesPreemptsAndOthersAreSaved) {
  const std::string worker = "manifold W { start.self: (raise x, " + for_ever + "). }";
  const std::string blocks =
      "(activate W, activate A, A.o -> self.input). x.W: raise heard. later.self: W.output -> self.input.";
  EXPECT_FALSE(raised(kernel(blocks, worker)).contains("raise(heard, main)"));
  EXPECT_TRUE(raised(kernel(blocks + " death.A: do later.", worker)).contains("raise(heard, main)"));
}

TEST(KernelProcesses, ABlockIsImmuneToItsOwnLabel) {
  const Texts events = shown_events(kernel("(activate A, A.o -> self.input). e.A: A.o -> self.output."));
  EXPECT_TRUE(events.contains("handle(main, e, A)"));
  EXPECT_EQ(outcomes(kernel("do x. x.self: (do x, " + for_ever + ").")), hangs_after({""}));
}

TEST(KernelApplication, AnEventIsLostOnAProcessThatHasNotStarted) {
  const std::string late = "manifold W { start.self: main.output -> self.input. x.main: raise heard. }";
  EXPECT_EQ(raised(kernel("(activate W, raise x, " + for_ever + ").", late)), Texts{"raise(x, main)"});
}

TEST(KernelApplication, AProcessThatIsNeverActivatedIsNotDeadlocked) {
  EXPECT_EQ(outcomes(kernel("().", "manifold W { start.self: " + for_ever + ". }")), prints({""}));
}

TEST(KernelStreams, AUnitIsCopiedToEveryStream) {
  EXPECT_EQ(shown_events(kernel("(activate A, A.o -> B.i, A.o -> self.input)."), "unit"),
            (Texts{"unit(A.o, B.i, u)", "unit(A.o, main.input, u)"}));
}

TEST(KernelStreams, AUnitWaitsInItsPortForAStream) {
  const std::string text = kernel("(activate A, A.o -> self.input, guard(input, x)). x.self.input: self.input -> B.i.");
  EXPECT_TRUE(includes(shown_events(text), {"raise(x, main.input)", "unit(main.input, B.i, u)"}));
}

TEST(KernelStreams, AGetunitTakesOneUnitOutOfThePortAndDies) {
  const std::string text =
      kernel("(activate A, A.o -> self.input, getunit(input) -> B.i). death.*: self.input -> self.output.");
  EXPECT_TRUE(includes(shown_events(text), {"unit(getunit(input), B.i, u)", "handle(main, death, getunit(input))"}));
  EXPECT_FALSE(
      shown_events(kernel("(activate A, A.o -> self.input, getunit(input) -> B.i). lambda.self: " + for_ever + "."))
          .contains("unit(main.input, main.output, u)"));
}

TEST(KernelStreams, AStreamLastsUntilItsLastOwnerLetsGo) {
  const std::string keeper = "manifold K { start.self: (raise up, A.o -> B.i). }";
  const std::string text = kernel("(activate K, K.output -> self.input, A.o -> B.i). up.K: activate A.", keeper);
  EXPECT_TRUE(shown_events(text).contains("unit(A.o, B.i, u)"));
}

TEST(KernelStreams, NoStreamIsInstalledFromADeadProcess) {
  const std::string text = kernel("(activate A, A.o -> self.input). death.A: do x. x.self: A.o -> B.i.");
  EXPECT_EQ(shown_events(text, "connect"), Texts{"connect(A.o, main.input)"});
  EXPECT_EQ(outcomes(text), hangs_after({""}));
}

TEST(KernelReports, ADeadlockNamesTheBlockItsPipelinesAndTheSavedEvents) {
  const std::string text =
      kernel("(activate W, " + for_ever + "). x.W: W.output -> self.input.", "manifold W { start.self: raise x. }");
  EXPECT_EQ(
      deadlock_report(text),
      "main: an event in block start.self\nmain: the end of pipeline main.input -> main.output (nothing can break it)\n"
      "main: saved event x.W (it cannot preempt: W is in no pipeline of this block)\n");
}

TEST(KernelChecks, EveryStaticErrorHasItsPlace) {
  const std::pair<std::string, std::string> cases[] = {
      {"atomic A in p, p.", "1:16: error: port 'p' of 'A' is declared twice"},
      {"atomic A out p, p.", "1:17: error: port 'p' of 'A' is declared twice"},
      {"atomic A in p. out p.", "1:20: error: port 'p' of 'A' is declared twice"},
      {"atomic A event e, e.", "1:19: error: event 'e' of 'A' is declared twice"},
      {"atomic A atomic A", "1:17: error: process or manner 'A' is declared twice"},
      {"atomic A in output.", "1:13: error: port 'output' is declared as an input port"},
      {"atomic A out input.", "1:14: error: port 'input' is declared as an output port"},
      {"atomic A", "1:1: error: there is no manifold called 'main'"},
      {"manifold main { e.self: (). }", "1:10: error: 'main' has no handler for start.self"},
      {"atomic A manner m { e.self: (). }", "1:17: error: 'm' has no handler for start.self"},
      {"manifold main { start.self: m. }", "1:29: error: manner 'm' is unknown"},
      {"manifold main { start.self: deactivate B. }", "1:40: error: process 'B' is unknown"},
      {"atomic A manifold main { start.self: A.input -> self.input. }",
       "1:38: error: port A.input is not an output port"},
      {"atomic A manifold main { start.self: self.input -> A.output. }",
       "1:52: error: port A.output is not an input port"},
      {"atomic A manner m { start.self: m. }", "1:17: error: manner 'm' is recursive"},
      {"manner m { start.self: self.i -> self.output. } manifold main { start.self: m. }",
       "1:24: error: port self.i is not an output port when manner 'm' is called from 'main'"},
  };
  for (const auto& [text, message] : cases) EXPECT_TRUE(has_text(messages_of(text), message));
}

TEST(KernelChecks, TheDialectCanBeNamed) {
  EXPECT_THROW(loaded("main() { start: halt. }", with_option("dialect", "kernel")), std::runtime_error);
  EXPECT_THROW(loaded(kernel("()."), with_option("dialect", "1.0")), std::runtime_error);
}

}  // namespace
}  // namespace ravel::manifold
