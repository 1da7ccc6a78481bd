// The two laws of reductions, on random MANIFOLD programs that are small enough for the rules alone.
#include <gtest/gtest.h>

#include <random>

#include "semantics/manifold/language.hpp"
#include "tests/semantics/manifold/random_programs.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/reduction_laws.hpp"

namespace ravel::laws {
namespace {

// Few processes, with groups, local and anonymous instances, and whatever could disturb them.
class SmallManifolds {
 public:
  explicit SmallManifolds(unsigned seed) : seed_(seed), random_(seed) {}

  testing::LawProgram program() {
    std::string text =
        "event a, b. process p is sysoutput. process g is " + one_of({"pass", "variable", "pass1"}) + ".\n";
    text +=
        "box() atomic. job() { start: raise a. } source() { start: 1 -> output. } relay() { start: input -> output. "
        "}\n";
    text += "manner m() " + body("");
    may_call_ = true;
    text += "w() " + body("");
    text += "main() { process k is w. " +
            body(one_of({"activate p; ", "activate g; ", "(activate g, activate k); "})).substr(1);
    testing::LawProgram made{.text = text, .with_dead_code = text + dead_code(), .seed = seed_};
    made.options.by_language = {{"max-queue", {"3"}}, {"max-instances", {"12"}}};
    if (one_in(4)) made.options.by_language["atomic-groups"] = {""};
    made.options.domains = {"int=1"};
    made.state_atoms = {"ended(main)", "active(c)", "ended(c[2])", "active(k)"};
    made.properties = {one_of({"always not {death(c[2])}", "eventually {death(c)}", "reachable {put(c.output, _)}",
                               "always not {notice(_, death, _)}", "eventually {print(\"1\")}"})};
    if (one_in(3)) made.may_block = {one_of({"main", "c[1]", "c"})};
    return made;
  }

 private:
  bool one_in(unsigned odds) { return random_() % odds == 0; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }

  std::string action() {
    if (one_in(8)) return one_of({"shutdown", "cancel", "halt", "deactivate c", "deactivate g"});
    if (one_in(4))
      return one_of({"raise a", "do a", "do b", "activate c", "activate g", "job()", "c", "guard(input, b)"});
    if (one_in(5)) return one_of({"c = 1", "g = 1", "p = c", "alarm(c, a)", "g = c + 1"});
    const std::string from = one_of({"1", "1", "1", "c", "g", "source()", "box()", "1 + 1", "input"});
    return from + " -> " +
           one_of({"c", "c", "g", "p", "sysoutput()", "pass1()", "pass()", "relay()", "self.input", "void"});
  }

  std::string part() {
    if (may_call_ && one_in(3)) return "m()";
    std::string text = action();
    if (one_in(2)) return text;
    text += ", " + action();
    return "(" + text + (one_in(3) ? ", activate c)" : ")");
  }

  std::string body(std::string opening) {
    const std::string kind = one_of({"pass", "pass", "variable", "variable", "pass1", "sysoutput", "relay", "job"});
    if (!one_in(3)) opening += one_of({"activate c; ", "activate c; ", "activate c; c = 1; "});
    std::string text = "{ process c is " + kind + ". start: " + opening + part();
    if (one_in(3)) text += "; " + part();
    if (one_in(2)) {
      text += ". " + one_of({"a", "b", "dead", "death.c", "terminate", "connected_i"});
      text += ": " + action();
    }
    return text + ". }\n";
  }

  // Each turns off the condition of some reduction.
  std::string dead_code() {
    return "unused() { process z is box. start: " +
           one_of({"z.error -> void.", "shutdown.", "&z -> output.", "void. death: halt.",
                   "void. disconnected_i: parent.", "g -> p."}) +
           " }\n";
  }

  unsigned seed_;
  std::mt19937 random_;
  bool may_call_ = false;
};

TEST(ManifoldReductions, ObeyTheLawsInVersionOne) {
  testing::ReductionLaws laws(manifold::language());
  for (unsigned seed = 0; seed < testing::seed_count(12); ++seed)
    ASSERT_TRUE(laws.hold_for(SmallManifolds(seed).program())) << "seed " << seed;
  EXPECT_TRUE(laws.enough_was_compared({"known-streams"}));
}

TEST(ManifoldReductions, ObeyTheLawsInTheKernel) {
  testing::ReductionLaws laws(manifold::language());
  for (unsigned seed = 0; seed < testing::seed_count(8); ++seed) {
    const testing::RandomManifold made = testing::random_manifold(seed, {.kernel = true});
    const std::string unused =
        seed % 2 == 0 ? "manifold unused { start.self: do abort. }" : "manifold unused { *.*: raise a. }";
    ASSERT_TRUE(laws.hold_for({.text = made.text,
                               .with_dead_code = made.text + unused,
                               .options = made.options,
                               .seed = seed,
                               .state_atoms = made.state_atoms}))
        << "seed " << seed;
  }
  EXPECT_TRUE(laws.enough_was_compared({"garbage-collection", "reuse-ids", "quiet-instances", "unused-error-ports",
                                        "merged-actions", "prompt-printers"}));
}

}  // namespace
}  // namespace ravel::laws
