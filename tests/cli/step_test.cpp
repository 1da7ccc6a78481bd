#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

class Step : public CommandTest {
 protected:
  // What the last line of a script prints, from its prompt on.
  std::string answer(const std::string& model, const std::string& script, const Words& options = {}) const {
    Words words = {"step", model, "--seed", "1"};
    words.insert(words.end(), options.begin(), options.end());
    const Ran ran = ravel(words, script);
    EXPECT_EQ(ran.exit, 0) << ran;
    const std::size_t echo = ran.out.rfind("> " + script.substr(script.rfind('\n') + 1) + "\n");
    return echo == std::string::npos ? "" : ran.out.substr(ran.out.rfind('\n', echo) + 1);
  }
};

TEST_F(Step, TakesTheStepThatIsChosen) {
  EXPECT_THAT(answer("race.tb", "2"), ContainsRegex(R"(1 +B +print\("b"\).*\[1\] +A +print\("a"\))"));
  EXPECT_THAT(answer("race.tb", "2\n1"), EndsWith("The run terminates.\n"));
}

TEST_F(Step, AStepBackRestoresTheStateInEachLanguage) {
  for (const char* model : {"forks.tb", "markup.sml", "markup.strl", "markup.m"}) {
    const auto state_after = [&](const std::string& script) {
      const std::string text = answer(model, script + "state");
      return text.substr(text.find('\n') + 1);
    };
    EXPECT_NE(state_after("step\n"), state_after("")) << model;
    EXPECT_EQ(state_after("step\nback\n"), state_after("")) << model;
    EXPECT_EQ(state_after("step\nback\nforward\n"), state_after("step\n")) << model;
  }
}

TEST_F(Step, TheStepsAheadAreKeptUntilAnotherIsTaken) {
  EXPECT_THAT(answer("race.tb", "1\n1\ngoto 0\n1\ntrace"), HasSubstr("1/2> trace"));
  EXPECT_THAT(answer("race.tb", "1\n1\ngoto 0\n2\ntrace"), Not(HasSubstr("print(\"a\")")));
}

TEST_F(Step, ARandomRunStopsAtABreakpoint) {
  EXPECT_THAT(answer("markup.tb", "break 3\nrun"), HasSubstr("Stopped at a breakpoint"));
  EXPECT_THAT(answer("markup.tb", "break markup.tb:3\nrun\nlist"), ContainsRegex("1> list.*B> +3 \\|"));
  EXPECT_THAT(answer("markup.tb", "break 3\ndelete 3\nrun"), EndsWith("The run ends in a deadlock.\n"));
}

TEST_F(Step, TheCheckerStartsFromHereAndItsTraceCanBeSaved) {
  EXPECT_THAT(answer("forks.tb", "3\ncheck"), ContainsRegex("deadlock +violated.*Blocked for ever"));
  answer("forks.tb", "3\ncheck\nsave t.json");
  const Ran ran = ravel({"replay", "forks.tb", "--trace", "t.json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, ContainsRegex("^ +1 +Phil\\[3\\].*saved for 'deadlock'"));
}

TEST_F(Step, WhatLiesBehindDoesNotCountInACheck) {
  const Words property = {"-p", "early: reachable {print(\"a\")}"};
  EXPECT_THAT(answer("race.tb", "check", property), ContainsRegex("early +holds"));
  EXPECT_THAT(answer("race.tb", "1\ncheck", property), ContainsRegex("early +violated.*start after step 1"));
}

TEST_F(Step, ALoadedLassoGoesRoundItsCycle) {
  ravel({"check", "lasso.tb", "--trace-out", "t.json"});
  EXPECT_THAT(answer("lasso.tb", "continue", {"--trace", "t.json"}), HasSubstr("Round the cycle"));
  EXPECT_THAT(answer("lasso.tb", "forward 100\ntrace", {"--trace", "t.json"}), HasSubstr("and back to step"));
}

TEST_F(Step, AnInstantTakesSeveralInputsWithValues) {
  EXPECT_THAT(answer("markup.strl", "instant\ninstant A N(41)"), HasSubstr("Sum(42)"));
  EXPECT_THAT(answer("markup.strl", "instant\ninstant A\ninstant B"), HasSubstr("Done"));
}

TEST_F(Step, ElementaryStepsShowTheFrontOfAnInstant) {
  const std::string start = "instant\ninstant A\nbegin B";
  EXPECT_THAT(answer("markup.strl", start), ContainsRegex("can run +await B.*can run +every N.*blocked +Both"));
  EXPECT_THAT(answer("markup.strl", start + "\nmicro 2"), ContainsRegex("blocked +Both.*suspended +every N"));
  EXPECT_THAT(answer("markup.strl", start + "\nm\nm\nm\nm\nm"), ContainsRegex("emit Done.*watched next +N"));
}

TEST_F(Step, ABreakpointStopsInsideAnInstant) {
  EXPECT_THAT(answer("markup.strl", "break 14\nrun"), ContainsRegex("Stopped at a breakpoint.*can run +emit Done"));
  // This statement is the first of its instant.
  EXPECT_THAT(answer("markup.strl", "instant\ninstant A\ngoto 0\nbreak 6\ncontinue"), HasSubstr("can run  await A"));
}

TEST_F(Step, AScriptEndsAtItsFirstMistake) {
  const std::tuple<std::string, std::string, std::string> mistakes[] = {
      {"race.tb", "# a comment\n\n3", "line 3 of the script: the steps here are numbered 1 to 2"},
      {"race.tb", "0", "numbered 1 to 2"},
      {"race.tb", "back", "this is the start"},
      {"race.tb", "goto 1", "only 0 steps"},
      {"race.tb", "stat", "did you mean 'state'"},
      {"race.tb", "run many", "expected a number"},
      {"race.tb", "break 3", "no step starts on line 3"},
      {"race.tb", "instant", "has no instants"},
      {"race.tb", "save race.tb", "is an input"},
      {"markup.strl", "instant Done", "Done"},
      {"markup.strl", "instant N(true)", "integer"},
  };
  for (const auto& [model, script, cause] : mistakes) {
    const Ran ran = ravel({"step", model}, script + "\nsave late.json\n");
    EXPECT_EQ(ran.exit, 2) << script;
    EXPECT_THAT(ran.err, HasSubstr(cause));
    EXPECT_FALSE(exists("late.json"));
  }
}

TEST_F(Step, ATerminalHasEditingAndAHistoryAndForgivesMistakes) {
  const std::string erase = "\x7f";
  const std::string previous_line = "\x10";
  const std::string discard_line = "\x03";
  const Ran ran = ravel_on_terminal(
      {"step", "race.tb"}, {"oops\n", "quit" + discard_line + "7" + erase + "1\n", previous_line + "\n", "\x04"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, ContainsRegex("no command 'oops'.*The run terminates"));
}

}  // namespace
}  // namespace ravel::testing
