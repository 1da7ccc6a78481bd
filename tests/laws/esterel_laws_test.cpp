// Each derived statement against its meaning in simpler ones.
#include <gtest/gtest.h>

#include "semantics/esterel/language.hpp"
#include "tests/laws/laws.hpp"

namespace ravel::laws {
namespace {

// It tests inputs alone and never loops at once, so every instance is causal.
std::string random_statement(Random& random, int depth) {
  if (depth == 0 || random() % 5 == 0) {
    return one_of(random, {"emit O", "emit P", "pause", "[pause; emit O]", "[emit P; pause]", "nothing", "exit Out"});
  }
  const std::string form =
      one_of(random, {"[$x; $y]", "[$x; $y]", "[$x; pause; $y]", "[$x || $y]", "present $s then $x else $y end",
                      "loop $x; pause end", "suspend $x when $s", "abort $x when $s", "trap Out in $x end"});
  return substitute(form, {{'x', random_statement(random, depth - 1)},
                           {'y', random_statement(random, depth - 1)},
                           {'s', one_of(random, {"A", "B"})}});
}

Theory statements(const char* causality = "constructive") {
  const auto instance = [](Random& random) {
    Instance all = {{'s', one_of(random, {"A", "B", "[not A]", "[A and B]", "[A or B]"})}};
    for (const char name : {'x', 'y', 'z'}) all[name] = random_statement(random, 3);
    return all;
  };
  return {.language = esterel::language(),
          .context = R"(module M: input A, B; output O, P, Done, Left;
                        loop trap Out in [$_]; emit Done handle Out do emit Left end; pause end
                        end module)",
          .instance = instance,
          .options = {.by_language = {{"causality", {causality}}}}};
}

void expect_under_both_causalities(std::string_view left, std::string_view right) {
  statements().expect_law(left, right);
  statements("potential").expect_law(left, right);
}

TEST(EsterelLaws, ParallelIsCommutativeAndAssociativeAndNothingIsAUnit) {
  expect_under_both_causalities("$x || $y", "$y || $x");
  expect_under_both_causalities("[$x || $y] || $z", "$x || [$y || $z]");
  expect_under_both_causalities("[nothing; $x; nothing] || nothing", "$x");
  statements().expect_no_law("$x || $y", "$x; $y");
}

TEST(EsterelLaws, LoopsUnfold) {
  expect_under_both_causalities("loop $x; pause end", "$x; pause; loop $x; pause end");
  expect_under_both_causalities("repeat 2 times $x; pause end", "$x; pause; $x; pause");
  expect_under_both_causalities("halt", "loop pause end");
  expect_under_both_causalities("$x || sustain O", "$x || loop emit O; pause end");
}

TEST(EsterelLaws, AwaitIsALoopOfTests) {
  expect_under_both_causalities("await $s; $x", "trap T in loop pause; present $s then exit T end end end; $x");
  expect_under_both_causalities("await immediate $s; $x", "present $s else await $s end; $x");
  expect_under_both_causalities("await 2 $s do $x end", "await $s; await $s; $x");
  expect_under_both_causalities("await tick; $x", "pause; $x");
  expect_under_both_causalities("await case A do $x case B do $y end", "await [A or B]; present A then $x else $y end");
  statements().expect_no_law("await $s", "await immediate $s");
}

TEST(EsterelLaws, AbortionIsATrapAndStrongAbortionAlsoSuspends) {
  expect_under_both_causalities("weak abort $x when $s", "trap T in $x; exit T || await $s; exit T end");
  expect_under_both_causalities("abort $x when $s", "weak abort suspend $x when $s when $s");
  expect_under_both_causalities("abort $x when immediate $s", "present $s else abort $x when $s end");
  expect_under_both_causalities("abort $x when $s do $y end", "trap T in abort $x; exit T when $s; $y end");
  statements().expect_no_law("abort $x when $s", "weak abort $x when $s");
}

TEST(EsterelLaws, ImmediateSuspensionWaitsForAbsence) {
  expect_under_both_causalities("suspend $x when immediate $s", "await immediate [not $s]; suspend $x when $s");
}

TEST(EsterelLaws, TemporalLoopsAreLoopsOfAbortions) {
  expect_under_both_causalities("loop $x each $s", "loop abort $x; halt when $s end");
  expect_under_both_causalities("every $s do $x end", "await $s; loop $x each $s");
  expect_under_both_causalities("every immediate $s do $x end", "await immediate $s; loop $x each $s");
}

TEST(EsterelLaws, TheOlderStatementsAreAbortions) {
  expect_under_both_causalities("do $x watching $s", "abort $x when $s");
  expect_under_both_causalities("do $x watching $s timeout $y end", "abort $x when $s do $y end");
  expect_under_both_causalities("do $x upto $s", "abort $x; halt when $s");
}

TEST(EsterelLaws, TestsFollowTheirExpressions) {
  expect_under_both_causalities("present [not $s] then $x else $y end", "present $s then $y else $x end");
  expect_under_both_causalities("present [A and B] then $x end", "present A then present B then $x end end");
  expect_under_both_causalities("present case A do $x case B do $y else $z end",
                                "present A then $x else present B then $y else $z end end");
}

TEST(EsterelLaws, ALocalSignalIsHeardInTheInstantOfItsEmissionAndByPreInTheNext) {
  expect_under_both_causalities("signal L in present L then $x else $y end || present $s then emit L end end",
                                "present $s then $x else $y end");
  expect_under_both_causalities("signal L in present $s then emit L end; pause; present pre(L) then $x end end",
                                "present $s then pause; $x else pause end");
}

TEST(EsterelLaws, TheOuterOfTwoTrapsWins) {
  expect_under_both_causalities("trap T in trap U in exit T || exit U end; $x end; $y", "$y");
}

}  // namespace
}  // namespace ravel::laws
