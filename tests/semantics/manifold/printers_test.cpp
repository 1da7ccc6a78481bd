// Reduction lets `sysoutput` print at once, so that a program which writes much does not queue it in every way.
#include <fmt/core.h>

#include <random>

#include "checker/check.hpp"
#include "tests/semantics/manifold/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"

namespace ravel::manifold {
namespace {

// A printer that is an operand of `c` keeps it from being collected, and so decides the name of the next `c`.
constexpr const char* passing_printers = R"(
manner k(r) process r. { process c is count. start: activate c(r, a). }
manner given() { process r is sysoutput. process c is count. start: activate r; activate c(r, a); 8 -> r. }
manner other() { process c is pass. start: activate c; 1 -> c. }
)";

// Each action writes to a printer, or does to one what could disturb it.
std::string random_printing(unsigned seed) {
  std::mt19937 random(seed);
  const auto one_of = [&](const std::vector<std::string>& choices) { return choices[random() % choices.size()]; };
  const std::vector<std::string> writing{"1 -> p",          "2 -> q", "3 -> sysoutput()",
                                         "4 -> syserror()", "m()",    "5 -> output"};
  std::vector<std::string> others{"raise a", "do a", "0 -> pass1() -> q", "(6 -> q, 7 -> sysoutput())"};
  for (int count = 0; count < 2; ++count) {
    others.push_back(one_of({"shutdown", "cancel", "deactivate q", "deactivate p", "halt", "q", "raise terminate",
                             "raise abort", "&q -> output", "q -> p", "void"}));
  }
  const bool passes_printers = random() % 5 == 0;
  if (passes_printers) others.insert(others.end(), {"k(q)", "given()", "other()", "given(); other()"});
  const auto actions = [&](unsigned most) {
    std::string text = one_of(random() % 2 == 0 ? writing : others);
    for (auto count = random() % most; count > 0; --count) text += "; " + one_of(random() % 2 == 0 ? writing : others);
    return text;
  };
  const auto body = [&](const std::string& opening) {
    std::string text = "{ process q is sysoutput. start: activate q; " + opening + actions(3) + ". ";
    text += one_of({"a", "a", "a.*", "death.q", "death", "terminate"});
    return text + ": " + actions(2) + ". }\n";
  };
  std::string text =
      "event a. process p is sysoutput.\n"
      "manner m() { process r is sysoutput. start: activate r; 8 -> r. }\n";
  if (passes_printers) text += passing_printers;
  text += "w() " + body("");
  return text + "main() " + body(one_of({"activate p; ", "(activate p, w()); ", "(activate p, w() -> q, 9 -> q); "}));
}

ModelOptions small_limits() {
  ModelOptions options = with_option("max-queue", "3");
  options.by_language["max-instances"] = {"12"};
  return options;
}

TEST(Printers, ReductionKeepsTheVerdictsAndOutcomesOfRandomPrograms) {
  const unsigned seeds = testing::seed_count(40);
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const std::string text = random_printing(seed);
    ASSERT_TRUE(testing::explorers_agree(*loaded(text, small_limits()), &compared, 600)) << text;
  }
  EXPECT_GT(compared, seeds / 4);
}

TEST(Printers, ReductionKeepsTheVerdictsOfRandomProperties) {
  testing::VerdictCounts counts;
  for (unsigned seed = 0; seed < testing::seed_count(12); ++seed) {
    const std::string text = random_printing(seed);
    const testing::PropertyTrial trial{.seed = seed, .state_atoms = {"ended(main)", "active(q)"}, .max_states = 400};
    ASSERT_TRUE(testing::properties_agree(loaded(text, small_limits()), trial, counts)) << text;
  }
  EXPECT_GT(counts.holds, 0U);
  EXPECT_GT(counts.violated, 0U);
}

TEST(Printers, ALongRunOfOutputNeitherQueuesNorPilesUp) {
  constexpr unsigned lines = 500;
  for (const char* sink : {"p", "sysoutput()"}) {
    for (const char* ending : {"halt", "shutdown"}) {
      std::string body;
      for (unsigned line = 0; line < lines; ++line) body += fmt::format("{} -> {}; ", line, sink);
      const CheckReport report = check(*loaded(script(body + ending + ".")), {});
      EXPECT_EQ(report.verdict(), Verdict::holds) << sink << ending;
      EXPECT_LT(report.search.states, 10 * lines) << sink << ending;
    }
  }
}

TEST(Printers, OneThatIsAnOperandFreesAnotherNameAsItGoes) {
  for (const char* rest : {"main() { start: given(); other(). }",
                           "w() { start: other(). } process x is w.\n"
                           "manner m() { process r is sysoutput. start: k(r); activate x. } main() { start: m(). }"}) {
    const testing::Loaded program = loaded(std::string("event a.") + passing_printers + rest);
    EXPECT_TRUE(testing::explorers_agree(*program)) << rest;
    EXPECT_EQ(testing::check_properties(program, "p: eventually {activate(c[2])}").verdict(), Verdict::holds);
  }
}

TEST(Printers, WhatIsQueuedIsStillLostToCancel) {
  EXPECT_EQ(outcomes(script("1 -> p; 2 -> p; cancel.")), prints({"", "1", "12"}));
  const testing::Loaded program = loaded(script("1 -> p; 2 -> p; cancel."));
  EXPECT_EQ(testing::check_properties(program, "p: eventually {print(\"1\")}").verdict(), Verdict::violated);
}

}  // namespace
}  // namespace ravel::manifold
