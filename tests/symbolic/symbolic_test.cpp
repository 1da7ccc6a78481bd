#include <gmock/gmock.h>

#include "checker/symbolic/auto_domain.hpp"
#include "checker/symbolic/check_symbolic.hpp"
#include "checker/symbolic/hull.hpp"
#include "semantics/core/terms/resources.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/semantics/esterel/support/random_programs.hpp"

namespace ravel::symbolic {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct Decided {
  testing::Loaded loaded;
  SymbolicReport found;

  const CheckResult& property() const { return found.report.checks.back(); }
  std::string verdict(const std::string& name = "it") const { return esterel::verdicts_of(found.report).at(name); }
  std::string last_events() const { return to_text(Term::list(property().trace.value().steps.back().label.events)); }
};

Decided decide(const std::string& body, const std::string& formula, const SymbolicOptions& options = {}) {
  Decided decided{esterel::program(esterel::module_with(body))};
  const CheckRequest request = esterel::request_for(decided.loaded, "it: " + formula);
  decided.found = check_symbolic(*decided.loaded.observing(request.specification.observed), request, options);
  return decided;
}

// Without the check `error`, which for a counter takes all the effort that it is given.
Decided decide_alone(const std::string& body, const std::string& formula) {
  Decided decided{esterel::program(esterel::module_with(body))};
  CheckRequest request = esterel::request_for(decided.loaded, "it: " + formula);
  request.built_ins.clear();
  decided.found = check_symbolic(*decided.loaded.observing(observed_by(request)), request);
  return decided;
}

std::string counting(const std::string& round) {
  return "var a := 0, b := 0 : integer in loop " + round + "; pause end end";
}

TEST(Symbolic, ATraceHasTheOneValueThatFails) {
  const Decided decided = decide("every N do if 3 * ?N - 5 = 12721 then emit X end end", "always not X");
  EXPECT_EQ(decided.verdict(), "violated");
  EXPECT_EQ(decided.property().trace->steps.size(), 2U);
  EXPECT_EQ(decided.last_events(), "[N(4242), X]");
}

TEST(Symbolic, AnInfeasiblePathIsPruned) {
  const std::string loop = " then present X else emit X end end end end";
  EXPECT_EQ(decide("every N do if ?N > 9 then if ?N < 10" + loop, "always true").verdict("causality"), "holds");
  EXPECT_EQ(decide("every N do if ?N > 9 then if ?N < 11" + loop, "always true").verdict("causality"), "violated");
}

TEST(Symbolic, DivisionRoundsTowardsZeroAndMayFail) {
  const std::string body = "every N do if ?N < 0 then emit V(?N / 2 * 10 + ?N mod 2) end end";
  EXPECT_EQ(decide(body, "reachable {V(-31)}").last_events(), "[N(-7), V(-31)]");
  EXPECT_EQ(decide(body, "reachable {V(-39)}").verdict(), "violated");
  EXPECT_EQ(decide("every N do emit V(1 / (?N + 99)) end", "always true").verdict("error"), "violated");
}

TEST(Symbolic, AProofSaysHowItWasFound) {
  EXPECT_THAT(decide_alone(counting("a := a + 3"), "always a >= 0").property().note, HasSubstr("k-induction"));

  const Decided by_clauses = decide_alone(counting("a := a + 2"), "always a != 5");
  EXPECT_EQ(by_clauses.verdict(), "holds");
  EXPECT_THAT(by_clauses.property().note, HasSubstr("Horn"));
  EXPECT_THAT(by_clauses.found.invariants.at("it").front().formula, HasSubstr("a <> 3"));

  const Decided by_facts = decide_alone(counting("a := a + 6"), "always a != 600003");
  EXPECT_EQ(by_facts.verdict(), "holds");
  EXPECT_THAT(by_facts.found.invariants.at("it").front().formula, HasSubstr("mod(a, 6) = 0"));
}

TEST(Symbolic, InductionNeedsItsBase) {
  EXPECT_EQ(decide_alone(counting("a := a + 3"), "always a > 3").verdict(), "violated");
}

TEST(Symbolic, ATraceBeyondTheDepthIsInconclusive) {
  const Decided bounded = decide("await 12 A; emit X", "always not X", {.depth = 12});
  EXPECT_EQ(bounded.verdict(), "inconclusive");
  EXPECT_THAT(bounded.found.report.search.limits, ElementsAre(HasSubstr("--depth")));
  EXPECT_EQ(decide("await 12 A; emit X", "always not X", {.depth = 13}).verdict(), "violated");
}

TEST(Symbolic, ATraceThatNoConcreteRunHasIsNotShown) {
  const Decided decided = decide("every N do if ?N > 2147483647 then emit X end end", "always not X", {.depth = 3});
  EXPECT_EQ(decided.verdict(), "inconclusive");
  EXPECT_FALSE(decided.property().trace);
}

TEST(Symbolic, AHostFunctionIsUninterpreted) {
  const std::string host = "function f(integer) : integer; ";
  EXPECT_EQ(decide(host + "every N do if ?N = 3 and f(?N) <> f(3) then emit X end end", "always not X").verdict(),
            "holds");
  EXPECT_EQ(decide(host + "emit V(f(1))", "reachable ?V = 77").last_events(), "[V(77), f(1) -> 77]");
}

TEST(Symbolic, AHostFunctionMayChangeBetweenInstantsAsInASearch) {
  const std::string body =
      "function port(integer) : integer; var x := port(1) : integer in pause; if x <> port(1) then emit X end end";
  EXPECT_EQ(decide(body, "always not X").verdict(), "violated");
}

TEST(Symbolic, CombinedIntegersOverflowIfTheyDoInAnyOrder) {
  const auto error_with = [](const std::string& last) {
    return decide(
               "signal S : combine integer with + in await N; if ?N < 0 and ?N > -2100000000 then "
               "emit S(2000000000); emit S(?N / 2 - 1000000000); emit S(" +
                   last + ") end end",
               "always not X")
        .verdict("error");
  };
  EXPECT_EQ(error_with("200000000"), "violated");
  EXPECT_EQ(error_with("100000000"), "holds");
}

TEST(Symbolic, FloatsAndStringsFromOutsideAreRefusedByName) {
  for (const std::string type : {"float", "string"}) {
    try {
      decide("sensor G : " + type + "; if ?G = ?G then emit X end", "always not X");
      ADD_FAILURE() << type;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("?G is a " + type));
    }
  }
  EXPECT_EQ(decide("if 1.5 * 2.0 > 3.0 then emit X end", "always not X").verdict(), "holds");
}

TEST(Symbolic, ATemporalPropertyIsLeftUndecided) {
  const Decided decided = decide("sustain X", "always eventually X");
  EXPECT_EQ(decided.verdict(), "inconclusive");
  EXPECT_EQ(decided.verdict("error"), "holds");
}

TEST(Symbolic, AProofThatSaysNothingEarnsAWarning) {
  const auto warnings = [](const std::string& formula) {
    return decide("sustain V(3)", formula).found.report.warnings.size();
  };
  EXPECT_EQ(warnings("always not {Vv}"), 1U);
  EXPECT_EQ(warnings("always (X implies Y)"), 1U);
  EXPECT_EQ(warnings("always (V implies {V(3)})"), 0U);
}

TEST(Symbolic, AnOverflowIsAnError) {
  const Decided by_input = decide("every N do emit V(?N + 1) end", "always not X");
  EXPECT_EQ(by_input.verdict("error"), "violated");
  EXPECT_THAT(by_input.found.report.checks[1].trace->steps.back().fault->message, HasSubstr("2147483647 + 1"));
  EXPECT_EQ(by_input.verdict(), "holds");
  for (const char* body : {"emit V(2147483647 + 1)", "every N do emit V(-?N) end", "every N do emit V(?N / -1) end"}) {
    EXPECT_EQ(decide(body, "always true").verdict("error"), "violated") << body;
  }
  EXPECT_EQ(decide(counting("a := a * 10 + 1"), "always a > 0").verdict("error"), "violated");
}

TEST(Symbolic, ErrorHoldsWhereNothingOverflows) {
  for (const std::string& body :
       {counting("a := (a + 1) mod 5"), std::string("every N do if ?N < 9 and ?N + 1 > 0 then emit X end end"),
        counting("present N then a := ?N / 2 end; pause; b := a + 1")}) {
    const Decided decided = decide(body, "always true");
    EXPECT_EQ(decided.verdict("error"), "holds") << body;
    EXPECT_TRUE(decided.found.assumptions.empty() && decided.found.report.warnings.empty()) << body;
  }
}

TEST(Symbolic, ARemoteOverflowIsAssumedAwayOnlyOnRequest) {
  const SymbolicOptions lenient{.depth = 20, .may_assume_no_remote_overflow = true};
  const Decided strict = decide(counting("a := a + 2"), "always a >= 0", {.depth = 20});
  EXPECT_EQ(strict.verdict("error"), "inconclusive");
  EXPECT_EQ(strict.verdict(), "holds");
  const Decided assumed = decide(counting("a := a + 2"), "always a >= 0", lenient);
  EXPECT_EQ(assumed.verdict("error"), "holds");
  EXPECT_THAT(assumed.found.assumptions, ElementsAre(HasSubstr("no integer overflows")));
  EXPECT_EQ(assumed.found.report.warnings.size(), 1U);
  EXPECT_EQ(decide(counting("a := a + 2000000"), "always true", lenient).verdict("error"), "inconclusive");
  EXPECT_EQ(decide("every N do emit V(?N * 50000000) end", "always true", lenient).verdict("error"), "violated");
}

TEST(Symbolic, RunsGoOnBehindAnUnsetReadAndShowEachFault) {
  const Decided decided = decide("var x : integer in if x = 77 then pause; emit X end end", "always not X");
  EXPECT_EQ(decided.verdict("error"), "violated");
  EXPECT_EQ(decided.verdict(), "violated");
  const Decided both = decide("emit V(1 / 0) || present X else emit X end", "always true");
  EXPECT_EQ(both.verdict("error"), "violated");
  EXPECT_EQ(both.verdict("causality"), "violated");
}

TEST(Symbolic, AFormulaSeesEachValueOfAName) {
  const std::string body = "loop var x := 0 : integer in await N; x := ?N end end";
  EXPECT_EQ(decide(body, "always x != 4711").verdict(), "violated");
  EXPECT_EQ(decide(body, "reachable x = 4711").verdict(), "holds");
  EXPECT_EQ(decide("sustain V(3)", "always ?V < 99999999999999999999").verdict(), "holds");
}

TEST(Symbolic, TheRulesGiveTheVerdictsOfTheMachine) {
  const testing::Loaded loaded = esterel::program(esterel::module_with("every N do if ?N = 41 then emit X end end"));
  const CheckRequest request = esterel::request_for(loaded, "p: always not X\nq: always (X implies ?N > 0)");
  const auto verdicts = esterel::verdicts_of(check_symbolic(*loaded.exact(observed_by(request)), request).report);
  EXPECT_EQ(verdicts.at("p"), "violated");
  EXPECT_EQ(verdicts.at("q"), "holds");
}

TEST(Symbolic, AStopIsInconclusive) {
  const testing::Loaded loaded = esterel::program(esterel::module_with("sustain X"));
  const CheckRequest request = esterel::request_for(loaded, "it: always X");
  const auto model = loaded.observing(request.specification.observed);
  request_stop("enough");
  const CheckReport report = check_symbolic(*model, request).report;
  EXPECT_EQ(report.verdict(), Verdict::inconclusive);
  EXPECT_THAT(report.search.limits, ElementsAre("enough"));
}

TEST(Symbolic, VerdictsAndTraceLengthsAgreeWithTheSearch) {
  const std::string properties =
      "p: always not (X and Z)\nq: reachable {V(2)}\nr: always (V implies ?V < 2)\ns: always not x = 2";
  std::map<std::string, unsigned> counts;
  for (unsigned seed = 0; seed < testing::seed_count(12); ++seed) {
    const std::string text = esterel::module_with(esterel::random_body_with_data(seed));
    const testing::Loaded loaded = esterel::program(text, {.domains = {"int=-1..1"}});
    const CheckRequest request = esterel::request_for(loaded, properties);
    const auto model = loaded.observing(request.specification.observed);
    const CheckReport searched = check(*model, request);
    const CheckReport solved = check_symbolic(*model, request).report;
    for (std::size_t index = 0; index < searched.checks.size(); ++index) {
      const CheckResult& one = searched.checks[index];
      const CheckResult& other = solved.checks[index];
      ++counts[other.verdict == Verdict::inconclusive ? "undecided" : other.trace ? "trace" : "proof"];
      if (other.verdict == Verdict::inconclusive) continue;
      ASSERT_EQ(other.verdict, one.verdict) << seed << " " << one.name << ": " << text;
      if (one.trace) {
        ASSERT_EQ(other.trace->steps.size(), one.trace->steps.size()) << seed << " " << one.name << ": " << text;
      }
    }
  }
  EXPECT_GT(counts["trace"], 10U);
  EXPECT_GT(counts["proof"], 10U);
  EXPECT_LE(counts["undecided"] * 20, counts["trace"] + counts["proof"]);
}

TEST(Hull, KeepsTheEquationsStridesAndBoundsOfItsPoints) {
  Hull hull({1, 5});
  hull.include({4, 11}, {0, 10});
  hull.include({7, 17}, {0, 10});
  EXPECT_THAT(hull.equations, ElementsAre(ElementsAre(-2, 1, -3)));
  EXPECT_EQ(hull.axes[0].stride, 3);
  EXPECT_EQ(hull.axes[0].most, 10);
  EXPECT_EQ(hull.axes[1].least, 5);
  EXPECT_FALSE(hull.axes[1].most);
  hull.include({7, std::nullopt}, {});
  EXPECT_TRUE(hull.equations.empty());
}

struct Conditions : OpenIntegers {
  explicit Conditions(std::vector<Term> given) : all(std::move(given)) {}
  std::vector<Term> integer_conditions() const override { return all; }
  std::vector<std::int64_t> integer_domain() const override { return {0, 1}; }
  std::vector<Term> all;
};

TEST(AutoDomain, AddsTheNearestValueForEachSideThatLacksOne) {
  const Operators& op = operators();
  const Term bid = unknown(Sort::integer, Term::constant("Bid"));
  const Term other = unknown(Sort::integer, Term::constant("Other"));
  const auto number = Term::integer;
  EXPECT_THAT(solve_domain(Conditions({op.greater(bid, number(1000))})), ElementsAre(0, 1, 1001));
  EXPECT_THAT(solve_domain(Conditions({op.less(bid, other), op.unequal(bid, bid)})), ElementsAre(0, 1));
  EXPECT_THAT(solve_domain(Conditions({op.at_least(op.multiply(bid, number(3)), number(-10))})), ElementsAre(-4, 0, 1));
  const Term window = op.both(op.greater(bid, number(10)), op.less(bid, number(20)));
  EXPECT_THAT(solve_domain(Conditions({window})), ElementsAre(0, 1, 11, 20));
}

}  // namespace
}  // namespace ravel::symbolic
