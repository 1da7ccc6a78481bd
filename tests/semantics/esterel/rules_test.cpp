// The rules one by one. papers/esterel.md names these tests.
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "semantics/esterel/language.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::esterel {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

Fault first_fault(const testing::Loaded& loaded, const std::string& inputs = {}) {
  return as_reactive(*loaded)->react(loaded->initial(), stimulus(*loaded, inputs)).fault.value();
}

Texts texts_at(const testing::Loaded& loaded, const std::vector<Span>& places) {
  Texts texts;
  for (const Span place : places) texts.emplace_back(loaded.sources->text(place));
  return texts;
}

TEST(Rules, AProgramReactsUntilItEndsAndIsThenSilent) {
  const testing::Loaded loaded = program(module_with("emit X; pause; emit Y"));
  EXPECT_THAT(reactions(*loaded, {"", "", "A"}), ElementsAre("X", "Y", ""));
  const Reactive& reactive = *as_reactive(*loaded);
  const Configuration first = reactive.react(loaded->initial(), {}).next;
  EXPECT_FALSE(reactive.has_ended(first));
  EXPECT_TRUE(reactive.has_ended(reactive.react(first, {}).next));
}

TEST(Rules, AnAssignmentLastsAsLongAsItsDeclaration) {
  EXPECT_THAT(reactions("loop var n := 1 : integer in n := n * 5; pause; n := n + 1; emit V(n) end end", {"", "", ""}),
              ElementsAre("", "V(6)", "V(6)"));
  EXPECT_THAT(reactions("loop var n : integer in present A then n := 1 end; pause; emit V(n) end end", {"A", "", ""}),
              ElementsAre("", "V(1)", StartsWith("unset")));
}

TEST(Rules, AnEmissionIsSeenInEveryBranchAndItsValueStays) {
  EXPECT_THAT(reactions("signal S : integer in emit V(?S); pause; emit V(?S + 1) || emit S(4) end", {"", ""}),
              ElementsAre("V(4)", "V(5)"));
}

TEST(Rules, ValuesCombineAndASingleSignalTakesOne) {
  EXPECT_THAT(
      reactions("signal S : combine integer with * in emit S(2) || emit V(?S) || emit S(3); emit S(7) end", {""}),
      ElementsAre("V(42)"));
  EXPECT_THAT(reactions("loop present A then emit V(1) end; present B then emit V(1) end; pause end", {"A", "A B"}),
              ElementsAre("V(1)", "error"));
}

TEST(Rules, PreLooksOneInstantBackAndSkipsSuspendedOnes) {
  EXPECT_THAT(reactions("loop present pre(A) then emit X end; pause end", {"A", "", "", "A"}),
              ElementsAre("", "X", "", ""));
  EXPECT_THAT(reactions("pause; loop emit V(pre(?N)); pause end", {"N(1)", "N(2)", "", ""}),
              ElementsAre("", "V(1)", "V(2)", "V(2)"));
  EXPECT_THAT(reactions("suspend signal S in emit S; pause; present pre(S) then emit X end end when A", {"", "A", ""}),
              ElementsAre("", "", "X"));
}

TEST(Rules, AConditionChoosesItsBranch) {
  EXPECT_THAT(reactions("every N do if ?N < 0 then emit X elsif ?N = 0 then emit Y else emit Z end end",
                        {"", "N(-5)", "N(0)", "N(5)"}),
              ElementsAre("", "X", "Y", "Z"));
}

TEST(Rules, ArithmeticIsThatOfCAndItsFailuresAreErrors) {
  EXPECT_THAT(reactions("emit V(-7 / 2 * 10 + -7 mod 2)", {""}), ElementsAre("V(-31)"));
  EXPECT_THAT(reactions("if false and 1 / 0 = 1 else emit X end", {""}), ElementsAre("X"));
  EXPECT_THAT(first_fault(program(module_with("emit V(1 / ?N)")), "N(0)").message, HasSubstr("division by zero"));
  EXPECT_THAT(first_fault(program(module_with("emit V(2147483647 + 1)"))).message, HasSubstr("overflow"));
  EXPECT_THAT(first_fault(program(module_with("emit V(?N)"))).message, HasSubstr("'N' is read before it has one"));
}

TEST(Rules, ATestChoosesItsBranchByPresence) {
  EXPECT_THAT(reactions("loop present [A and not B] then emit X else emit Y end; pause end", {"A", "A B", ""}),
              ElementsAre("X", "Y", "Y"));
}

TEST(Rules, TheTailOfASequenceWaitsForItsHead) {
  EXPECT_THAT(reactions("[emit X; pause; pause]; emit Y; emit Z", {"", "", ""}), ElementsAre("X", "", "Y Z"));
}

TEST(Rules, ALoopStartsAgainInTheInstantInWhichARoundEnds) {
  EXPECT_THAT(reactions("loop emit X; pause; pause; emit Y end", {"", "", "", ""}), ElementsAre("X", "", "X Y", ""));
}

TEST(Rules, AParallelEndsWithItsLastBranch) {
  EXPECT_THAT(reactions("[await A; emit X || await B; emit Y]; emit Z", {"", "B", "", "A"}),
              ElementsAre("", "Y", "", "X Z"));
}

TEST(Rules, AGuardIsRaisedForTheNextInstant) {
  EXPECT_THAT(reactions("do sustain X watching A; emit Y", {"A", "", "A"}), ElementsAre("X", "X", "Y"));
  EXPECT_THAT(reactions("do sustain X watching immediate A; emit Y", {"A"}), ElementsAre("Y"));
}

TEST(Rules, TheFirstCaseToElapseWinsAndEachCountsForItself) {
  const std::string body = "abort halt when case 2 A do emit X case 3 B do emit Y end";
  EXPECT_THAT(reactions(body, {"A", "B", "A B", "B"}), ElementsAre("", "", "", "Y"));
  EXPECT_THAT(reactions(body, {"", "B", "A B", "A B"}), ElementsAre("", "", "", "X"));
}

TEST(Rules, AWeakAbortionsHandlerRunsEvenIfTheBodyEnds) {
  const std::string body = "weak abort pause; emit X when A do emit Y end; emit Z";
  EXPECT_THAT(reactions(body, {"", "A"}), ElementsAre("", "X Y Z"));
  EXPECT_THAT(reactions(body, {"", ""}), ElementsAre("", "X Z"));
}

TEST(Rules, ACountIsReadBeforeTheBodyRuns) {
  for (const std::string abort : {"abort", "weak abort"}) {
    EXPECT_THAT(
        reactions("var n := 3 : integer in " + abort + " n := 1; halt when n tick; emit X end", {"", "", "", ""}),
        ElementsAre("", "", "", "X"));
  }
}

TEST(Rules, ASuspendedBodyStaysAsItIs) {
  EXPECT_THAT(reactions("suspend emit X; pause; emit Y when A", {"A", "A", "A", ""}), ElementsAre("X", "", "", "Y"));
}

TEST(Rules, AnExitLetsTheOtherBranchesFinishTheInstant) {
  EXPECT_THAT(reactions("trap T in pause; exit T; emit Z || sustain X end; emit Y", {"", "", ""}),
              ElementsAre("X", "X Y", ""));
}

TEST(Rules, OfNestedTrapsThatAreExitedTogetherTheOuterWins) {
  EXPECT_THAT(reactions("trap T in trap U in exit U || exit T end; emit X end; emit Y", {""}), ElementsAre("Y"));
}

TEST(Rules, TrapsThatAreDeclaredTogetherRunAllTheirHandlers) {
  const std::string body = R"(trap T : integer, U in
      present A then exit T(7) end || present B then exit U end
    handle T do emit V(??T) handle U do emit X handle T and U do emit Y end)";
  EXPECT_THAT(reactions(body, {"A B"}), ElementsAre("X Y V(7)"));
  EXPECT_THAT(reactions(body, {"B"}), ElementsAre("X"));
  EXPECT_THAT(reactions(body, {""}), ElementsAre(""));
}

TEST(Rules, HaltNeverTerminates) {
  EXPECT_THAT(reactions("[halt || pause; emit X]; emit Y", {"", "", ""}), ElementsAre("", "X", ""));
}

TEST(Rules, ALocalSignalIsFreshInEachRoundAndEachInstant) {
  EXPECT_THAT(reactions("loop signal S in present S then emit X end; pause; emit S; present S then emit Y end end end",
                        {"", ""}),
              ElementsAre("", "Y"));
  EXPECT_THAT(reactions("signal S in emit S; pause; present S then emit X else emit Y end end", {"", ""}),
              ElementsAre("", "Y"));
}

TEST(Rules, TheHostAnswersProceduresFunctionsAndTasks) {
  const testing::Loaded loaded = program(R"(module M: output V : integer; return R;
      function f(integer) : integer; procedure P(integer)(); task T(integer)(integer);
      var n := 1 : integer in call P(n)(); emit V(f(n)); exec T(n)(3) return R; emit V(n) end end module)");
  const Reactive& reactive = *as_reactive(*loaded);
  const Successor first = reactive.react(loaded->initial(), reactive.stimulus_of(Texts{"P.n(1) -> 8", "f(8) -> 9"}));
  EXPECT_EQ(outputs_of(*loaded, first), "V(9)");
  EXPECT_EQ(outputs_of(*loaded, reactive.react(first.next, reactive.stimulus_of(Texts{"R", "T.n(8) -> 5"}))), "V(5)");
}

TEST(Causality, ASignalIsAbsentOnceNothingCanEmitIt) {
  for (const ModelOptions& options : {ModelOptions(), by_potentials()}) {
    EXPECT_THAT(reactions("present X else emit Y end || present A then emit X end", {""}, options), ElementsAre("Y"));
    EXPECT_THAT(reactions("present X else emit Y end; pause; emit X", {"", ""}, options), ElementsAre("Y", "X"));
  }
}

TEST(Causality, OnlyTheConstructiveAnalysisUsesWhatIsKnown) {
  for (const char* body :
       {"emit X; present X then emit X end", "present X then present A then emit X end else nothing end"}) {
    EXPECT_NE(reactions(body, {""}).front(), "causality") << body;
    EXPECT_THAT(reactions(body, {""}, by_potentials()), ElementsAre("causality")) << body;
  }
}

TEST(Causality, NothingIsGuessed) {
  for (const char* body :
       {"present X else emit X end", "present X then emit X end", "present X then emit X else emit X end",
        "emit V(?V + 1)", "present X then signal S in emit S; present S else emit X end end end"}) {
    EXPECT_THAT(reactions(body, {""}), ElementsAre("causality")) << body;
  }
}

TEST(Causality, AHandlerThatPausesCutsACycle) {
  EXPECT_THAT(reactions("weak abort halt when X do pause end; emit X", {"", ""}), ElementsAre("", ""));
  EXPECT_THAT(reactions("trap T in await X; exit T handle T do pause end; emit X", {"", ""}), ElementsAre("", ""));
}

TEST(Causality, ALoopIsExplainedByItsCycleAndNotByWhatWaitsBehindIt) {
  const testing::Loaded loaded =
      program(module_with("present X then emit Z end || present X then emit Y end || present Y else emit X end"));
  const Fault fault = first_fault(loaded);
  EXPECT_EQ(fault.message, "causal loop: Y depends on X, which depends on Y");
  std::vector<Span> places;
  for (const Remark& remark : fault.explanation) places.push_back(remark.where);
  EXPECT_THAT(texts_at(loaded, places), ElementsAre("Y", "emit Y", "X", "emit X"));
}

TEST(Causality, ALoopIsInstantaneousOnlyWhenARoundTakesNoTime) {
  EXPECT_THAT(reactions("loop present A then pause end end", {"A", "A", ""}), ElementsAre("", "", "causality"));
  EXPECT_THAT(first_fault(program(module_with("loop emit X end"))).message, HasSubstr("instantaneous loop"));
}

TEST(Observation, FrontTellsWhatIsReadyBlockedAndSuspended) {
  const testing::Loaded loaded = program(module_with("present X then emit Y end || emit X || halt"));
  const InstantInside inside = as_reactive(*loaded)->look_inside(loaded->initial(), {}, {});
  const Moment& first = inside.moments.front();
  EXPECT_THAT(texts_at(loaded, first.ready), ElementsAre("emit X"));
  ASSERT_EQ(first.blocked.size(), 1U);
  EXPECT_EQ(loaded.sources->text(first.blocked.front().where), "X");
  EXPECT_THAT(texts_at(loaded, first.suspended), ElementsAre("halt"));
  Texts actions;
  for (const Moment& moment : inside.moments) actions.push_back(moment.action);
  EXPECT_THAT(actions, ElementsAre("emit X", "present", "emit Y", ""));
}

TEST(Observation, ShowXpansTellsTheGuardsThatAreRaised) {
  const testing::Loaded loaded = program(module_with("do await B watching A || do nothing watching C"));
  EXPECT_THAT(texts_at(loaded, as_reactive(*loaded)->look_inside(loaded->initial(), {}, {}).guards),
              ElementsAre("A", "B"));
}

TEST(Search, APropertySeesInputsThatTheProgramIgnores) {
  const std::string text = "module M: input A, N : integer; inputoutput S; pause; emit S end module";
  for (const char* formula : {"A", "{A}", "?N = 1", "{N(1)}", "{input(S)}"}) {
    EXPECT_EQ(verdict_of(text, std::string("always not ") + formula), "violated") << formula;
  }
}

TEST(Search, RelationsAndDomainsBoundTheInputs) {
  const std::string text = module_with("relation A # B, C => A; halt");
  EXPECT_EQ(verdict_of(text, "always not (B and C)"), "holds");
  EXPECT_EQ(verdict_of(text, "reachable (A and C)"), "holds");
  EXPECT_EQ(verdict_of(text, "reachable ?N = 7"), "violated");
  EXPECT_EQ(verdict_of(text, "reachable ?N = 7", {.domains = {"int=5..9"}}), "holds");
}

TEST(Search, AConstantWithoutAValueIsChosenOnce) {
  const std::string text = module_with("constant K : integer; sustain V(K)");
  EXPECT_EQ(verdict_of(text, "always (?V = 1 implies next ?V = 1)"), "holds");
  EXPECT_EQ(verdict_of(text, "always ?V = 0"), "violated");
  EXPECT_EQ(verdict_of(text, "always ?V = 12", {.definitions = {"K=12"}}), "holds");
}

TEST(Search, ConstantsOfAHostTypeHaveRoomToDiffer) {
  const std::string colours = module_with(R"(type T; constant P, Q, R : T; sensor S : T;
      if P <> Q and Q <> R and P <> R and ?S = P then emit X end)");
  EXPECT_EQ(verdict_of(colours, "reachable X"), "holds");
  EXPECT_EQ(verdict_of(colours, "reachable X", {.definitions = {"P=red"}}), "holds");
}

TEST(Specs, BetweenThemFireEveryRuleAndThePapersPageHasEach) {
  const auto fire = [](const Model& model, std::set<RuleId>& rules) {
    for (const auto& state : testing::reference_search(model, 200).states) {
      for (const auto& edge : state.edges) {
        rules.insert(edge.label.rule);
        rules.insert(edge.label.premises.begin(), edge.label.premises.end());
      }
    }
  };
  std::set<RuleId> fired;
  std::set<RuleId> rewritten;
  for (const auto& entry : std::filesystem::directory_iterator(testing::project_path("specs/esterel"))) {
    if (entry.path().extension() != ".strl") continue;
    const testing::Loaded loaded = spec(entry.path().filename());
    fire(*loaded, fired);
    fire(*loaded.builder->build({}, ReductionSet::all_of(language().reductions).without("machine")), rewritten);
  }
  EXPECT_EQ(rewritten, fired);
  std::ostringstream page;
  page << std::ifstream(testing::project_path("papers/esterel.md")).rdbuf();
  for (std::size_t rule = 0; rule < language().rules.size(); ++rule) {
    const std::string name(language().rules[rule].name);
    EXPECT_TRUE(fired.contains(rule)) << name;
    EXPECT_THAT(page.str(), HasSubstr("| `" + name + "` |"));
  }
}

}  // namespace
}  // namespace ravel::esterel
