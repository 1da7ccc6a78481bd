#include <nlohmann/json.hpp>

#include "tests/cli/command_test.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;

using Replay = CommandTest;

// Users keep such files. Never write these again: a new format gets new files beside them.
TEST_F(Replay, TracesOfFormatOneAlwaysReplay) {
  const std::tuple<std::string, std::string, std::string> kept[] = {
      {"forks.tb", "forks", "deadlock"}, {"fault.tb", "fault", "error"},     {"lasso.tb", "lasso", "cycle"},
      {"markup.sml", "cml", "deadlock"}, {"markup.strl", "esterel", "open"}, {"markup.m", "manifold", "deadlock"}};
  for (const auto& [model, name, end] : kept) {
    const Ran ran =
        ravel({"replay", model, "--json", "--trace", project_path("tests/cli/traces/" + name + ".v1.json")});
    ASSERT_EQ(ran.exit, 0) << ran;
    EXPECT_EQ(ran.json()["end"], end) << name;
  }
}

TEST_F(Replay, GivesTheStepsThatTheCheckReported) {
  for (const char* model : {"forks.tb", "fault.tb", "markup.sml", "markup.m"}) {
    const auto report = ravel({"check", model, "--json", "--trace-out", "t.json"}).json();
    const auto replayed = ravel({"replay", model, "--json", "--trace", "t.json"}).json();
    EXPECT_EQ(replayed["replayed"], true);
    EXPECT_EQ(replayed["trace"], report["checks"][replayed["check"] == "deadlock" ? 0 : 1]["trace"]) << model;
  }
}

TEST_F(Replay, ARandomRunOfEachLanguageReplays) {
  for (const char* model : {"forks.tb", "markup.sml", "markup.strl", "markup.m"}) {
    ravel({"run", model, "--seed", "3", "--max-steps", "12", "--trace-out", "t.json"});
    const Ran ran = ravel({"replay", model, "--json", "--trace", "t.json"});
    ASSERT_EQ(ran.exit, 0) << model << ran;
    EXPECT_GT(ran.json()["trace"]["steps"].size(), 2) << model;
  }
}

TEST_F(Replay, ATraceBringsTheOptionsThatShapedItsModel) {
  write("macro.tb", "process P is printf(TEXT) . rec-msg(never)\ntoolbus(P)\n");
  ravel({"check", "macro.tb", "-D", "TEXT=\"shaped\"", "--trace-out", "t.json"});
  const Ran ran = ravel({"replay", "macro.tb", "--trace", "t.json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, HasSubstr("print(\"shaped\")"));
}

TEST_F(Replay, ATraceSaysWhatWasObservedAndWhichReductionsWereOn) {
  const std::string odd = R"(odd: always not {msg([-1, 0.00000001, "a\"\n", (W[2], <int>)], _)})";
  ravel({"check", "forks.tb", "-p", odd, "--may-block", "Fork[2]", "--trace-out", "t.json"});
  const auto saved = nlohmann::json::parse(read("t.json"));
  EXPECT_EQ(saved["format"], 2);
  EXPECT_EQ(saved["patterns"].size(), 1);
  EXPECT_EQ(saved["may_block"], Words{"Fork[2]"});
  ASSERT_EQ(ravel({"step", "forks.tb", "--trace", "t.json"}, "save again.json\n").exit, 0);
  const auto again = nlohmann::json::parse(read("again.json"));
  for (const char* field : {"patterns", "may_block", "reductions", "steps"}) EXPECT_EQ(again[field], saved[field]);
}

TEST_F(Replay, AnExactTraceReplaysAndStepsWithNoFurtherOption) {
  for (const char* model : {"forks.tb", "markup.sml", "markup.strl", "markup.m"}) {
    ravel({"run", model, "--exact", "--seed", "3", "--max-steps", "12", "--trace-out", "t.json"});
    EXPECT_EQ(nlohmann::json::parse(read("t.json"))["reductions"], Words{}) << model;
    EXPECT_EQ(ravel({"replay", model, "--trace", "t.json"}).exit, 0) << model;
    EXPECT_EQ(ravel({"step", model, "--trace", "t.json"}, "save again.json\n").err, "") << model;
    EXPECT_EQ(nlohmann::json::parse(read("again.json"))["reductions"], Words{}) << model;
  }
}

TEST_F(Replay, SurvivesEditsThatOnlyMoveLines) {
  ravel({"check", "forks.tb", "--trace-out", "t.json"});
  write("forks.tb", "\n\n" + read("forks.tb"));
  EXPECT_EQ(ravel({"replay", "forks.tb", "--trace", "t.json"}).exit, 0);
}

TEST_F(Replay, FailsAtTheFirstImpossibleStepAndListsThePossibleOnes) {
  ravel({"check", "markup.tb", "--trace-out", "t.json"});
  edit("markup.tb", "more, 2", "more, 3");
  const Ran ran = ravel({"replay", "markup.tb", "--trace", "t.json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.err, HasSubstr("step 2 of 2 is impossible"));
  EXPECT_THAT(ran.out, ::testing::ContainsRegex("Possible here:\n.*msg\\(more, 3\\)"));
}

TEST_F(Replay, FailsOnceTheDeadlockIsMended) {
  ravel({"check", "markup.tb", "--trace-out", "t.json"});
  edit("markup.tb", "rec-msg(never)", "tau");
  const Ran ran = ravel({"replay", "markup.tb", "--trace", "t.json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.err, HasSubstr("the saved run ends in a deadlock and this one can go on"));
}

TEST_F(Replay, RefusesWhatIsNoTraceOfThisModel) {
  const std::string head = R"({"format": 1, "language": "toolbus", )";
  const std::pair<std::string, std::string> files[] = {
      {"", "is not a saved trace"},
      {head + "\n\"steps\": [", "t.json:2:"},
      {std::string(100'000, '['), "nested too deeply"},
      {R"({"format": 3})", "has format 3, which needs a later Ravel"},
      {head + R"("checks": []})", "is a report"},
      {head + R"("steps": [{"processes": [1], "events": []}]})", "\"steps[0].processes[0]\" must be a string"},
      {head + R"("steps": [], "patterns": [[{"list": 2}, 1]]})", "must be the parts of one term"},
      {R"({"format": 2, "language": "toolbus", "steps": []})", "\"reductions\" must be present"},
      {head + R"("steps": [], "loop": 0})", "the index of a step"},
      {R"({"format": 1, "language": "cml", "steps": []})", "the trace is of cml, and this model is toolbus"},
  };
  for (const auto& [text, cause] : files) {
    write("t.json", text);
    EXPECT_TRUE(is_refused(ravel({"replay", "race.tb", "--trace", "t.json"}), cause));
  }
}

TEST_F(Replay, AnOldTraceIsKeptWhenThereIsNoNewOne) {
  write("t.json", "old");
  const Ran ran = ravel({"check", "race.tb", "--trace-out", "t.json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.err, HasSubstr("There is no trace"));
  EXPECT_EQ(read("t.json"), "old");
}

}  // namespace
}  // namespace ravel::testing
