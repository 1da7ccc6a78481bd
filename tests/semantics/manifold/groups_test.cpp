// Version 1.0: the actions of a group, between which other processes may move (5.12.4, 5.12.5).
#include "tests/semantics/manifold/support.hpp"
#include "tests/support/asking.hpp"

namespace ravel::manifold {
namespace {

Outcomes exact_outcomes(const std::string& text) { return testing::reference_outcomes(*loaded(text).exact()); }

TEST(Groups, OthersMoveBetweenTwoActions) {
  const std::string racing =
      "event e. process a is early. early() { start: raise e. } late() { start: a. e.a: 1 -> sysoutput(). }"
      "main() { process b is late. start: (activate a, activate b). }";
  EXPECT_EQ(exact_outcomes(racing), prints({"", "1"}));
  EXPECT_EQ(outcomes(racing), prints({"", "1"}));
  EXPECT_EQ(outcomes(racing, atomic_groups()), prints({"1"}));
}

TEST(Groups, AnObserverReactsBetweenTwoRaises) {
  const std::string text =
      "event e, f. w() { permanent parent. start: void. e, f: halt. } main() { process a is w. start: activate a; "
      "(raise e, raise f). }";
  const char* formula = "always ({death(a)} implies always not {raise(_, main)})";
  EXPECT_EQ(verdict_of(text, formula), Verdict::violated);
  EXPECT_EQ(verdict_of(text, formula, atomic_groups()), Verdict::holds);
}

TEST(Groups, AProcessMayDieBeforeItIsConnected) {
  const std::string text = script("w() -> p. dead: 0 -> p.", "w() { start: 1 -> output; 2 -> output. }");
  EXPECT_EQ(exact_outcomes(text), prints({"0", "12"}));
  EXPECT_EQ(outcomes(text), prints({"0", "12"}));
  EXPECT_EQ(outcomes(text, atomic_groups()), prints({"12"}));
}

TEST(Groups, NoUnitFlowsBeforeAllTheStreamsAreThere) {
  EXPECT_EQ(exact_outcomes(script("1 -> self.input; (input -> x, input -> y, getunit(input) -> p, do e). e: p = y.")),
            prints({"11"}));
  EXPECT_EQ(verdict_of(script("(1 -> p, raise e)."), "(not {put(_, 1)}) until {raise(e, main)}"), Verdict::holds);
}

TEST(Groups, AnExpressionIsActivatedWithItsPipelinesAndLosesNoResult) {
  EXPECT_EQ(exact_outcomes(script("(1 + 2 -> (-> p, -> x), raise e, raise f); p = x.")), prints({"33"}));
}

TEST(Groups, NothingPreemptsAGroupBeforeItsLastAction) {
  EXPECT_EQ(verdict_of(script("(halt, cancel, raise e)."), "eventually {raise(e, main)}"), Verdict::holds);
}

TEST(Groups, AStreamThatIsBeingBuiltOutlastsItsOtherOwner) {
  const std::string text =
      "event e. process f is pass. process p is sysoutput. other() { start: (f -> p, halt). }"
      "main() { start: (activate f, activate p); (other(), f -> p, 1 -> f, raise e). }";
  EXPECT_EQ(exact_outcomes(text), hangs_after({"1"}));
}

TEST(Groups, TheReportListsTheAssumptionOfAtomicGroups) {
  EXPECT_EQ(loaded(script("halt."))->assumptions(), std::vector<std::string>());
  EXPECT_TRUE(has_text(loaded(script("halt."), atomic_groups())->assumptions().at(0), "--atomic-groups"));
}

TEST(MergedActions, AWideGroupOfPrivateProcessesIsOneStep) {
  std::string declared;
  std::string group = "1 -> q0";
  for (int index = 0; index < 30; ++index) {
    const std::string name = "q" + std::to_string(index);
    declared += "process " + name + " is pass. ";
    group += ", activate " + name + ", " + name + " -> q" + std::to_string(index + 1);
  }
  EXPECT_LT(count_states("main() { process q30 is pass1. " + declared + "start: (" + group + ", activate q30). }"),
            200U);
}

TEST(MergedActions, LeaveTheOrderThatAPropertyCanSee) {
  const std::string text =
      script("(activate a, activate b, 1 -> a, 2 -> b, do e, do f). process a, b is pass. e, f: halt.");
  for (const char* formula : {"reachable (active(a) and not active(b))", "reachable (active(b) and not active(a))",
                              "reachable ({activate(b)} and not {activate(a)})",
                              "reachable ({connect(_, b.input)} and not {connect(_, a.input)})",
                              "reachable ({do(f, _)} and not {do(e, _)})"}) {
    EXPECT_EQ(verdict_of(text, formula), Verdict::holds) << formula;
  }
}

// In each, the outcome depends on when one action is done.
TEST(MergedActions, LeaveTheOrderThatAnotherProcessCanTell) {
  const std::vector<std::string> programs{
      script("(activate q, shutdown, void). process q is w.", "w() { start: void. }"),
      script("(activate q, deactivate q); q; 1 -> p. process q is pass."),
      script("(w(), activate q); q; 1 -> p. terminate: ignore. process q is pass.", "w() { start: shutdown. }"),
      script("activate k(q); activate q -> p. process k is w. process q is pass.",
             "w(r) process r(). { start: activate r. }"),
      script("activate q; deactivate q; 1 -> q. dead: 2 -> p. process q is pass."),
      script("activate q; shutdown; 1 -> q. terminate: ignore. dead: 2 -> sysoutput(). process q is pass."),
      script("(activate q, 1 -> q). process q is w.", "w() { start: void. connected_i: 2 -> p. }"),
      script("w() -> x.",
             "w() { start: (guard(output, e), 1 -> output); guard(output, f); halt. f: 2 -> p. e: ignore. }"),
      script("(activate v, activate u); v = 1; u = 0; deactivate v; (v -> u, 2 -> p); p = u. process u, v is variable. "
             "dead: halt."),
      script("activate k; p = x. process k is w.", "w() { start: x = 1; x = 2. }"),
  };
  for (const std::string& text : programs) {
    EXPECT_GT(outcomes(text).size(), 1U) << text;
    EXPECT_EQ(outcomes(text), exact_outcomes(text)) << text;
  }
}

}  // namespace
}  // namespace ravel::manifold
