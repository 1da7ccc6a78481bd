// Each reduction gives the verdicts of the rules alone, whatever else is asked and whatever dead code is added.
#include "tests/support/reduction_laws.hpp"

#include "semantics/toolbus/language.hpp"
#include "tests/semantics/toolbus/aimed_scripts.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

// Each of these would switch some reduction off, or on, if a run could reach it.
std::string dead_definition(unsigned seed) {
  const std::string bodies[] = {
      "tau delay(msec(500)) <+ tau timeout(1)",
      "let I : int in (create(Unused, I?) . I := add(I, 1)) * delta endlet",
      "let I : int in I := current-time . unsubscribe(n) endlet",
      "snd-msg(m) delay(3) . snd-msg(in, 4) . snd-note(n(3)) abs-delay(7)",
  };
  return "process Unused is " + bodies[seed % std::size(bodies)] + "\n";
}

LawProgram law_program(const RandomScript& script, unsigned seed) {
  return {.text = script.text,
          .with_dead_code = script.text + dead_definition(seed),
          .options = script.options,
          .seed = seed,
          .state_atoms = script.state_atoms,
          .max_states = 600};
}

const std::vector<std::string> about_time = {"coarse-tick", "capped-ages", "clock-horizon"};

TEST(ReductionLaws, HoldWhereIdsArePassedOnAndLookedAt) {
  ReductionLaws laws(toolbus::language());
  for (unsigned seed = 0; seed < seed_count(24); ++seed) {
    LawProgram program = law_program(AimedScripts(seed).with_ids(), seed);
    program.may_block = {"Boss", "Relay", seed % 2 == 0 ? "Stuck[1]" : "Stuck[2]"};
    program.properties = {R"(reachable {print("hit")})"};
    ASSERT_TRUE(laws.hold_for(program));
  }
  EXPECT_TRUE(laws.enough_was_compared(about_time));
}

TEST(ReductionLaws, HoldWhereTimersRace) {
  ReductionLaws laws(toolbus::language());
  for (unsigned seed = 0; seed < seed_count(36); ++seed) {
    LawProgram program = law_program(AimedScripts(seed).with_time(), seed);
    program.properties = {"eventually {msg(m)}"};
    ASSERT_TRUE(laws.hold_for(program));
  }
  EXPECT_TRUE(laws.enough_was_compared({"reuse-ids", "garbage-collection", "subscription-sets", "unread-notes"}));
}

TEST(ReductionLaws, HoldOnScriptsOfEveryKind) {
  ReductionLaws laws(toolbus::language());
  for (unsigned seed = 0; seed < seed_count(16); ++seed) {
    const ScriptFeatures features{.time = seed % 4 == 1, .tools = seed % 4 >= 2, .monitors = seed % 8 == 7};
    ASSERT_TRUE(laws.hold_for(law_program(random_script(seed, features), seed)));
  }
  EXPECT_TRUE(laws.enough_was_compared(about_time));
}

}  // namespace
}  // namespace ravel::testing
