// Programs on which a shortcut would give a wrong verdict. Each is checked by the rules and by the machine.
#include <gmock/gmock.h>

#include "tests/semantics/esterel/support/programs.hpp"

namespace ravel::esterel {
namespace {

using ::testing::ElementsAre;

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
