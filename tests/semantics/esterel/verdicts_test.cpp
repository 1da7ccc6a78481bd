// Programs on which a shortcut would give a wrong verdict. Each is checked by the rules and by the machine.
#include <gmock/gmock.h>

#include "tests/semantics/esterel/support/programs.hpp"

namespace ravel::esterel {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string verdict_for(const std::string& body, const std::string& formula) {
  return verdict_of(module_with(body), formula);
}

// "causality error", "error" or the like.
std::string violated_checks(const std::string& body) {
  std::string names;
  for (const auto& [name, verdict] : verdicts_for(module_with(body))) {
    if (verdict != "holds") names += (names.empty() ? "" : " ") + name;
  }
  return names;
}

TEST(Presence, ComesBeforeTheValue) {
  const std::string body = "signal S : integer in emit V(?S * 2) || present V then emit S(4) end end";
  EXPECT_THAT(reactions(body, {""}), ElementsAre("V(8)"));
  EXPECT_THAT(reactions(body, {""}, by_potentials()), ElementsAre("causality"));
  EXPECT_THAT(reactions("signal S : integer in pause; emit V(?S) || await V; emit S(1) end", {"", ""}),
              ElementsAre("", "V(1)"));
}

TEST(Presence, DoesNotLetControlPassAnEmissionThatWaits) {
  EXPECT_THAT(reactions("signal S : integer in emit V(?S); emit S(1) end", {""}), ElementsAre("causality"));
}

TEST(Host, EqualCallsOfAFunctionAgreeWithinAnInstant) {
  const std::string text = module_with("function r() : integer; if r() <> r() then emit X end");
  EXPECT_EQ(verdict_of(text, "reachable X"), "violated");
  EXPECT_EQ(verdict_of(text, "reachable X", {.by_language = {{"impure-functions", {""}}}}), "holds");
  EXPECT_EQ(verdict_for("function r() : integer; var x := r() : integer in pause; if x <> r() then emit X end end",
                        "reachable X"),
            "holds");
}

TEST(Host, APatternSeesEachPlaceThatCalls) {
  EXPECT_EQ(verdict_for("function r() : integer; if false then emit V(r()) end; emit V(r())", "always not {r -> 1}"),
            "violated");
}

TEST(Host, APatternSeesEachPlaceThatAnswersForItself) {
  const std::string calls =
      "procedure P(integer)(); var x := 0 : integer in if false then call P(x)() end; call P(x)() end";
  EXPECT_EQ(verdict_for(calls, "always not {P.x(0) -> 1}"), "violated");
  EXPECT_EQ(
      verdict_for("var x : integer in nothing end; var x : integer in emit V(x) end", "reachable {unset(x) -> 1}"),
      "holds");
}

TEST(Host, TheAssumptionsSayWhichCallsAgree) {
  const auto last_for = [](const std::string& body) { return program(module_with(body))->assumptions().back(); };
  EXPECT_THAT(last_for("function r() : integer; emit V(r())"), HasSubstr("equal calls of a host function"));
  EXPECT_THAT(last_for("procedure P(integer)(); var x := 0 : integer in call P(x)() end"), HasSubstr("from one place"));
  EXPECT_THAT(last_for("function f(integer, integer) : integer; signal S : combine integer with f in emit S(1) end"),
              HasSubstr("commutative"));
}

TEST(Combine, IntegersOverflowIfTheyDoInAnyOrder) {
  const auto checks_for = [](const std::string& op, const std::string& twice, const std::string& once) {
    const std::string pair = "present A then emit S(" + twice + "); emit S(" + twice + ") end";
    const std::string scope = "signal S : combine integer with " + op + " in ";
    const std::string found = violated_checks(scope + pair + " || emit S(" + once + ") end");
    EXPECT_EQ(violated_checks(scope + "emit S(" + once + ") || " + pair + " end"), found) << op << twice;
    return found;
  };
  EXPECT_EQ(checks_for("+", "1500000000", "-1500000000"), "error");
  EXPECT_EQ(checks_for("+", "-1500000000", "1500000000"), "error");
  EXPECT_EQ(checks_for("*", "70000", "0"), "error");
  EXPECT_EQ(checks_for("+", "1000000000", "-2000000000"), "");
  EXPECT_EQ(checks_for("*", "40000", "0"), "");
  const std::string both = "emit S(2000000000); emit S(-1)";
  EXPECT_EQ(violated_checks("loop signal S : combine integer with + in " + both + "; pause; " + both + " end end"), "");
}

TEST(Combine, AnInstantOfASearchComesAgainFromItsInputs) {
  for (const std::string type : {"integer with f", "double with +"}) {
    const std::string unit = type.starts_with("double") ? ".1" : "";
    const testing::Loaded loaded =
        program("module M: function f(integer, integer) : integer; input A, B; output S : combine " + type +
                "; present A then emit S(5" + unit + ") end || present B then emit S(7" + unit +
                ") end || emit S(1000" + unit + ") end module");
    const Reactive& reactive = *as_reactive(*loaded);
    const std::vector<Successor> steps = successors(*loaded, loaded->initial());
    EXPECT_GE(steps.size(), 4U);
    for (const Successor& step : steps) {
      const Successor again = reactive.react(loaded->initial(), reactive.stimulus_of(step.label));
      EXPECT_EQ(to_text(Term::list(again.label.events)), to_text(Term::list(step.label.events)));
    }
  }
}

TEST(UnsetValues, TheRunGoesOnBehindTheRead) {
  EXPECT_EQ(violated_checks("emit V(?N); pause; loop emit X end"), "causality error");
  EXPECT_EQ(violated_checks("var x : integer in emit V(x); present X else emit X end end"), "causality error");
  EXPECT_EQ(violated_checks("emit V(pre(?N)); halt"), "error");
  EXPECT_EQ(verdict_for("var x : integer in emit V(x); pause; emit X end", "always not X"), "violated");
}

TEST(UnsetValues, MayBeAnyValueAndThenStay) {
  const std::string body = "var x : integer in if x = 1 then emit X end; pause; if x = 1 then emit Y end end";
  EXPECT_EQ(verdict_for(body, "reachable X"), "holds");
  EXPECT_EQ(verdict_for(body, "always (X implies next Y)"), "holds");
}

TEST(Faults, OneKindDoesNotHideAnother) {
  for (const std::string error : {"emit V(1 / 0)", "[emit V(1); emit V(2)]"}) {
    for (const std::string loop : {"present X else emit X end", "loop emit X end"}) {
      EXPECT_EQ(violated_checks(error + " || " + loop), "causality error") << error << loop;
      EXPECT_EQ(violated_checks(loop + " || " + error), "causality error") << error << loop;
    }
  }
  EXPECT_EQ(violated_checks("emit V(1 / 0) || present V then present X else emit X end end"), "causality error");
}

TEST(Faults, WaitingForAThreadThatFailedIsNoCausalLoop) {
  EXPECT_EQ(violated_checks("emit V(1 / 0); emit X || present X then emit Y end || present Y then emit Z end"),
            "error");
  EXPECT_EQ(violated_checks("emit V(1 / 0); emit X || present X then emit X end"), "error");
  EXPECT_EQ(violated_checks("emit V(1) || emit V(2) || if ?V = 1 then emit X end || present X then emit Y end"),
            "error");
  EXPECT_EQ(violated_checks("present X else emit X end; emit V(1 / 0)"), "causality");
}

TEST(Names, AValueThatIsSetAsItsScopeEndsIsSeen) {
  EXPECT_EQ(verdict_for("var x := 0 : integer in pause; x := 9 end", "always not x > 5"), "violated");
  EXPECT_EQ(verdict_for("loop var x := 0 : integer in pause; x := 9 end end", "always x < 5"), "violated");
  EXPECT_EQ(verdict_for("loop signal S : integer in emit S(0); pause; emit S(9) end end", "always ?S < 5"), "violated");
  EXPECT_EQ(
      verdict_for("var most := 5 : integer in var x := 0 : integer in pause; x := 9 end end", "always not x > most"),
      "violated");
}

TEST(Names, AsAScopeStartsAgainItsOldVariablesAreComparedWithEachOther) {
  const auto rounds = [](const std::string& first, const std::string& later) {
    return "loop var x := 0, most := " + first + " : integer in pause; most := " + later + "; pause; x := 3 end end";
  };
  EXPECT_EQ(verdict_for(rounds("7", "1"), "always x <= most"), "violated");
  EXPECT_EQ(verdict_for(rounds("1", "7"), "always x <= most"), "holds");
}

TEST(Names, AValueIsNotSeenOnceItsScopeIsOver) {
  EXPECT_EQ(verdict_for("loop var x := 0 : integer in pause end end", "always x < 5"), "holds");
  EXPECT_EQ(verdict_for("abort var x := 1 : integer in halt end when A do emit X end", "always not (X and x = 1)"),
            "holds");
  EXPECT_EQ(verdict_for("var x : integer in x := 9 end; pause; emit X", "always not (X and x = 9)"), "holds");
}

TEST(Names, EachDeclarationOfANameCounts) {
  const std::string first = "var x := 1 : integer in pause end";
  EXPECT_EQ(verdict_for(first + "; var x := 9 : integer in pause end", "reachable x = 9"), "holds");
  EXPECT_EQ(verdict_for(first + " || var x := 9 : integer in pause end", "always not x > 5"), "violated");
  EXPECT_EQ(verdict_for(first + " || var x := 9 : integer in pause end", "reachable x = 1"), "holds");
  EXPECT_EQ(verdict_for("signal S in signal S in sustain S end end", "always S"), "violated");
  EXPECT_EQ(verdict_for("signal S in signal S in sustain S end end", "always not S"), "violated");
}

TEST(Names, ABareNameMeansEachCopyOfAModule) {
  const std::string text = R"(module M: run Cell [constant 1 / K] || run Cell [constant 7 / K] end module
      module Cell: constant K : integer; var low := K, high := K + 1 : integer in halt end end module)";
  EXPECT_EQ(verdict_of(text, "always low < 5"), "violated");
  EXPECT_EQ(verdict_of(text, "always low < high"), "holds");
  EXPECT_EQ(verdict_of(text, "always Cell[2].low = 7"), "holds");
}

}  // namespace
}  // namespace ravel::esterel
