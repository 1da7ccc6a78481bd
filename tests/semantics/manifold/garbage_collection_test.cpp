// Reduction where instances come and go: the order of steps decides what is collected, and which names are free.
#include <fmt/core.h>

#include <random>

#include "checker/check.hpp"
#include "tests/semantics/manifold/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"

namespace ravel::manifold {
namespace {

// Two manifolds and two manners, whose local instances share the names c and d, and are each other's operands.
class LocalInstances {
 public:
  explicit LocalInstances(unsigned seed) : random_(seed), has_references_(one_in(8)) {}

  std::string program() {
    std::string text = "event a. process p is sysoutput. process x is w. process g is ";
    text += one_of({"pass", "variable", "pass1"});
    text += ".\nrelay() { start: input -> output. } source() { start: 1 -> output. } job() { start: raise a. }\n";
    text += "manner m() " + body("g", "");
    text += "manner n(q) process q. " + body("q", "");
    may_call_ = true;
    text += "w() " + body("g", "");
    return text + "main() " + body("p", one_of({"activate g; ", "(activate p, w()); ", "(activate g, activate x); "}));
  }

 private:
  bool one_in(unsigned odds) { return random_() % odds == 0; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }
  std::string name() { return one_of({"c", "d", outsider_}); }
  std::string kind() {
    return one_of({"pass", "pass", "pass", "pass1", "sysoutput", "sysoutput", "variable", "count", "count1", "alarm",
                   "check_integer", "port_of", "relay", "source", "job"});
  }

  std::string actuals(const std::string& of_kind) {
    if (of_kind == "port_of") return "(" + name() + ")";
    if (!of_kind.starts_with("count") && of_kind != "alarm") return "";
    const std::string operand = one_of({"1", "2", "pass()", name()});
    return "(" + operand + ", " + one_of({"a", "a", "own"}) + ")";
  }

  std::string anonymous() {
    const std::string of_kind = kind();
    const std::string given = actuals(of_kind);
    return of_kind + (given.empty() ? "()" : given);
  }

  // Braces fix the order in which the random parts are made, whatever the compiler.
  std::string action() {
    if (may_call_ && one_in(5)) return one_of({"m()", "n(" + name() + ")"});
    if (one_in(8)) return one_of({"raise a", "do a", anonymous()});
    if (one_in(10)) return one_of({"shutdown", "cancel", "halt", "deactivate " + name(), name()});
    std::string text = one_of({"1", "2", name(), name(), "source()", name() + " + 1"});
    if (has_references_ && one_in(2)) text = "&" + name();
    for (int stages = one_in(3) ? 2 : 1; stages > 0; --stages) text += " -> " + one_of({name(), anonymous()});
    return text;
  }

  std::string body(const std::string& outsider, std::string opening) {
    outsider_ = outsider;
    std::string text = "{ event own. ";
    for (const std::string local : {"c", "d"}) {
      const std::string of_kind = kind();
      text += fmt::format("process {} is {}. ", local, of_kind);
      if (!one_in(4)) opening += fmt::format("activate {}{}; ", local, actuals(of_kind));
    }
    if (one_in(2)) opening += action() + "; ";
    text += "start: " + opening + action() + ". ";
    if (one_in(3)) {
      text += one_of({"a", "own", "a." + name(), "death." + name(), "death", "terminate"});
      text += ": " + action() + ". ";
    }
    return text + "}\n";
  }

  std::mt19937 random_;
  bool has_references_;
  bool may_call_ = false;
  std::string outsider_;
};

TEST(GarbageCollection, ReductionKeepsTheVerdictsAndOutcomesOfRandomPrograms) {
  const unsigned seeds = testing::seed_count(30);
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const std::string text = LocalInstances(seed).program();
    ASSERT_TRUE(testing::explorers_agree(*loaded(text, with_option("max-queue", "3")), &compared, 1000)) << text;
  }
  EXPECT_GT(compared, seeds / 4);
}

TEST(GarbageCollection, ReductionKeepsTheVerdictsOfRandomProperties) {
  testing::VerdictCounts counts;
  for (unsigned seed = 0; seed < testing::seed_count(10); ++seed) {
    const std::string text = LocalInstances(seed).program();
    const testing::PropertyTrial trial{.seed = seed, .state_atoms = {"ended(main)", "active(c)"}, .max_states = 400};
    ASSERT_TRUE(testing::properties_agree(loaded(text, with_option("max-queue", "3")), trial, counts)) << text;
  }
  EXPECT_GT(counts.holds, 0U);
  EXPECT_GT(counts.violated, 0U);
}

// The long beginning keeps the bounded unreduced search from seeing the end.
TEST(GarbageCollection, APassMayStillWorkBeforeItIsCollected) {
  std::string text =
      "event e, f. manner m() { process c is pass. start: activate c; 1 -> c; raise f. } main() { start: ";
  for (int count = 0; count < 4000; ++count) text += "raise e; ";
  const testing::Loaded program = loaded(text + "m(). }");
  const char* formula = "p: always ({raise(f, main)} implies always not {put(c.output, _)})";
  EXPECT_EQ(testing::check_properties(program, formula).verdict(), Verdict::violated);
}

TEST(GarbageCollection, AWatchedInstanceThatNeverGotItsOperandIsNoDeadlock) {
  const testing::Loaded program =
      loaded("event a. manner m() { process c is count. start: activate c(pass(), a). } main() { start: m(). }");
  EXPECT_EQ(testing::check_properties(program, "p: eventually active(c)", {BuiltIn::deadlock}).verdict(),
            Verdict::holds);
}

TEST(GarbageCollection, StepsThatDecideWhatIsCollectedKeepEveryOrder) {
  const std::vector<std::string> programs{
      "main() { start: 1 -> pass() -> pass(); 2 -> pass(). }",
      // A pass that is an operand has more to do once it has put its unit.
      "main() { process c is count1. process d is pass. start: activate c(d, a); activate d; 1 -> d; halt. }",
      "main() { process c is count1. process d is pass. start: activate c(d, a); activate d; 1 -> d. }",
      // The end of x frees the name `pass`, though x refers only to d.
      R"(w() { process d is count. start: activate d(pass(), a); 1 -> void. } process x is w.
         main() { start: activate x; raise a; 1 -> pass(). })",
      // Whether e has work left when main ends decides the name of the next e.
      R"(manner m() { process e is variable. start: activate e. } w() { start: raise a; m(). } process x is w.
         main() { process e is check_integer. start: activate x; activate e; 1 -> e. })",
  };
  for (const std::string& text : programs) {
    unsigned compared = 0;
    EXPECT_TRUE(testing::explorers_agree(*loaded("event a. " + text), &compared)) << text;
    EXPECT_EQ(compared, 1U);
  }
}

}  // namespace
}  // namespace ravel::manifold
