// What a property or --may-block can see of instances is the same with the reductions as without.
#include "tests/semantics/manifold/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"

namespace ravel::manifold {
namespace {

// Only the first of the three instances of `job` raises `e`.
constexpr const char* three_jobs =
    "event e. work(loud) process loud. { start: if(loud, raise e). }"
    "manner run(loud) process loud. { process job is work. start: (activate job(loud), job). }"
    "main() { start: run(true); run(false); run(false). }";

TEST(InstanceNames, ANameMatchesEveryInstanceAndANumberOne) {
  EXPECT_EQ(verdict_of(three_jobs, "always ({activate(job)} implies eventually {raise(e, job)})"), Verdict::violated);
  EXPECT_EQ(verdict_of(three_jobs, "always ({activate(job[1])} implies eventually {raise(e, job)})"), Verdict::holds);
  EXPECT_EQ(verdict_of(three_jobs, "always not {death(job[3])}"), Verdict::violated);
  EXPECT_EQ(verdict_of(three_jobs, "always not {death(job[4])}"), Verdict::holds);
}

TEST(InstanceNames, ANumberInAPatternLeavesALoopFinite) {
  const testing::Loaded program = loaded("w() { start: halt. } main() { start: w(); do start. }");
  EXPECT_EQ(testing::check_properties(program, "p: eventually {death(w[5])}", {BuiltIn::deadlock}).verdict(),
            Verdict::holds);
  EXPECT_NE(testing::reference_search(*program.exact()).limits, Texts());
}

TEST(InstanceNames, MayBlockWithANumberExcusesThatInstanceAlone) {
  const testing::Loaded program = loaded(
      "work(stays) process stays. { start: if(stays, void). }"
      "manner run(stays) process stays. { process job is work. start: activate job(stays); if(!stays, job). }"
      "main() { start: run(false); run(true). }");
  const auto excusing = [&](const std::string& name) {
    return testing::check_properties(program, "may-block " + name, {BuiltIn::deadlock}).verdict();
  };
  EXPECT_EQ(excusing("job[1]"), Verdict::violated);
  EXPECT_EQ(excusing("job[2]"), Verdict::holds);
  EXPECT_EQ(excusing("job"), Verdict::holds);
}

TEST(InstanceNames, APrintedReferenceHasNoNumber) {
  EXPECT_EQ(outcomes(script("m(); m(). process q is pass.", "manner m() { process q is pass. start: &q -> p. }")),
            prints({"qq"}));
}

Verdict verdict_under(Fairness fairness, const std::string& text, const std::string& formula) {
  const testing::Loaded program = loaded(text);
  testing::Asked asked = testing::ask(*program.builder, "p: " + formula);
  asked.request.fairness = fairness;
  return check(*program.observing(observed_by(asked.request)), asked.request).verdict();
}

// Each round has a new stream or process, which is owed nothing for the rounds before it.
TEST(InstanceNames, FairnessDoesNotPassToTheNextBearerOfAName) {
  EXPECT_EQ(
      verdict_under(
          Fairness::strong,
          "event e. w() port in input autoflush. { start: input. terminate: halt. }"
          "manner m() { process q is w. start: activate q; 1 -> q; deactivate q; q. } main() { start: m(); do start. }",
          "eventually {unit(_, q.input, 1)}"),
      Verdict::violated);
  EXPECT_EQ(verdict_under(Fairness::strong,
                          "manner m() { process q is pass. start: activate q; 1 -> q; (q -> void, "
                          "return). } main() { start: m(); do start. }",
                          "eventually {unit(q.output, _, 1)}"),
            Verdict::violated);
}

// The feeder sets up one stream again and again, and flushes it each time.
std::string with_feeder(const std::string& header) {
  return "sink() port in tap autoflush. { start: (tap -> void, 0 -> output, void). }" + header +
         "() { process x is variable. process s is sink. event again."
         "  start: (activate x, activate s); x = s; x = 1; do again. again: (x -> s.tap, do again). }";
}

TEST(InstanceNames, FairnessIsOwedToAStreamThatIsSetUpAgainBetweenTheSameInstances) {
  const char* formula = "eventually {unit(_, s.tap, 1)}";
  EXPECT_EQ(verdict_under(Fairness::strong, with_feeder("manner feed") + "main() { start: feed(). }", formula),
            Verdict::holds);
  EXPECT_EQ(verdict_under(Fairness::strong, with_feeder("feed") + "main() { start: feed(). }", formula),
            Verdict::holds);
}

TEST(MergedActions, LeaveTheMomentAtWhichWeakFairnessFindsAStreamShut) {
  const std::string text = with_feeder("main");
  EXPECT_EQ(verdict_under(Fairness::weak, text, "eventually {unit(x.output, s.tap, 1)}"), Verdict::violated);
  EXPECT_EQ(verdict_under(Fairness::strong, text, "eventually {unit(x.output, s.tap, 1)}"), Verdict::holds);
}

TEST(Patterns, MatchAUnitHoweverItsBitsAreWritten) {
  const auto verdict = [](const std::string& unit, const std::string& spelling) {
    return verdict_of("main() { process k is pass. start: activate k; " + unit + " -> k. }",
                      "reachable ({unit(_, k.input, " + spelling + ")} or {put(_, " + spelling + ")})");
  };
  for (const char* unit : {"'A'", "\"A\"", "`X41`"}) {
    for (const char* spelling : {"char(\"A\")", "\"A\"", "bits(\"01000001\")", "char(_)"})
      EXPECT_EQ(verdict(unit, spelling), Verdict::holds) << unit << " as " << spelling;
    EXPECT_EQ(verdict(unit, "\"B\""), Verdict::violated) << unit;
  }
  EXPECT_EQ(verdict("\"AB\"", "char(_)"), Verdict::violated);
  EXPECT_EQ(verdict("`0100`", "char(_)"), Verdict::violated);
}

TEST(QuietInstances, AProcessThatADerefNamesIsStillHeard) {
  EXPECT_EQ(verdict_of(script("note(box()); watch().",
                              "box() atomic. manner note(q) process q. { start: x = &q. }"
                              "manner watch() { process r deref x.output. start: void. death.r: halt. }"),
                       "reachable {handle(main, death, _)}"),
            Verdict::holds);
}

TEST(KnownStreams, APatternSeesTheDisconnectOfAPipelineToADeadProcess) {
  EXPECT_EQ(verdict_of("atomic a out o. atomic c out o. manifold b in i. out o. { start.self: self.i -> self.o. }"
                       "manifold main { start.self: (activate a, activate b, do w). w.self: a.o -> b.i."
                       "  death.a: do x. x.self: (activate c, a.o -> b.i, c.o -> b.i). }",
                       "reachable ({disconnect(a.o, _)} and {notice(main, death, c)})"),
            Verdict::holds);
}

TEST(GarbageCollection, KeepsAPassThatStillFeedsAnOperand) {
  EXPECT_EQ(outcomes(script("m(); void. e: 1 -> p.",
                            "manner m() { process q is pass. start: activate q; 9 -> q; alarm(q, e); return. }")),
            prints({"1"}));
}

TEST(GarbageCollection, KeepsWhatAPropertyCanStillSee) {
  const std::string text =
      script("m(); m(); shutdown.", "manner m() { process q is pass. start: activate q; 1 -> q. }");
  EXPECT_EQ(verdict_of(text, "eventually {death(q)}"), Verdict::holds);
  EXPECT_EQ(verdict_of(text, "eventually {put(q[2].output, 1)}"), Verdict::holds);
  EXPECT_EQ(
      verdict_of(script("m(); shutdown.",
                        "manner m() { start: count(pass(), e) -> halt_at_once(). } halt_at_once() { start: halt. }"),
                 "reachable {disconnect(pass.output, _)}"),
      Verdict::holds);
  EXPECT_EQ(verdict_of(text, "always (ended(q) implies ended(q[2]))"), Verdict::violated);
}

TEST(GarbageCollection, KeepsALastStepForPartialDeadlock) {
  const auto verdict = [](const std::string& work, const std::string& rest) {
    const std::string text =
        "manner m() { process q is pass. start: activate q" + work + ". } main() { start: m(); " + rest + ". }";
    return testing::check_properties(loaded(text), "", {BuiltIn::partial_deadlock}).verdict();
  };
  EXPECT_EQ(verdict("", "void"), Verdict::holds);
  EXPECT_EQ(verdict("; 1 -> q", "void"), Verdict::violated);
  EXPECT_EQ(verdict("", "shutdown; void. terminate: ignore"), Verdict::violated);
  EXPECT_EQ(verdict("; 1 -> q", "do start"), Verdict::holds);
}

TEST(QuietInstances, AreListenedToIfAPatternCanSeeIt) {
  EXPECT_EQ(verdict_of(script("1 -> pass1(); void."), "eventually {notice(main, death, pass1)}"), Verdict::holds);
}

TEST(UnusedErrorPorts, AreWrittenIfAPatternCanSeeIt) {
  const std::string text = "box() atomic. main() { start: box(). }";
  EXPECT_EQ(verdict_of(text, "always not {put(box.error, _)}"), Verdict::violated);
  EXPECT_FALSE(shown_events(text).contains("put(box.error, 0)"));
}

TEST(Footprints, APipelineOfOwnPortsMayBeSubsumedAtAnyDepth) {
  for (const std::string member : {"input ->", "(input ->)", "((input ->), raise e)"}) {
    const std::string text = "event e. process q is quiet. quiet() { start: halt. } w() { start: (" + member +
                             ", input -> q). } main() { process a is w. permanent a. start: (activate q, activate a); "
                             "raise e. death.a: void. }";
    EXPECT_TRUE(testing::explorers_agree(*loaded(text))) << member;
  }
}

TEST(Machine, FindsTheStatesAndTransitionsOfTheRules) {
  const testing::Loaded program =
      loaded(script("x = 1; (x + 1 -> p, w() -> y, raise e).", "w() { start: 2 -> output. }"));
  const auto size_of = [](const Model& model) {
    const testing::ReferenceGraph graph = testing::reference_search(model, 20'000);
    EXPECT_EQ(graph.limits, Texts());
    std::size_t edges = 0;
    for (const auto& state : graph.states) edges += state.edges.size();
    return std::pair(graph.states.size(), edges);
  };
  EXPECT_EQ(size_of(*program.builder->build({}, {.names = {"machine"}})), size_of(*program.exact()));
}

}  // namespace
}  // namespace ravel::manifold
