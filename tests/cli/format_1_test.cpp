// Pins, traces and .aut files of the first release. Users keep such files, so never write those of tests/cli/format_1
// and tests/cli/traces again.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/cli/command_test.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

class Format1 : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    std::filesystem::copy(project_path("tests/cli/format_1"), path("old"));
  }
  static std::string trace(const std::string& name) { return project_path("tests/cli/traces/" + name + ".v1.json"); }
};

TEST_F(Format1, EachPinIsStillTheSame) {
  const Ran ran = ravel({"test", "old"});
  EXPECT_EQ(ran.exit, 0) << ran;
  EXPECT_THAT(ran.out, AllOf(HasSubstr("8 same."), HasSubstr("--update moves it on")));
}

TEST_F(Format1, APinIsJudgedAsItWasMadeUntilItIsUpdated) {
  const auto change_what_format_1_misses = [&](bool back) {
    const auto swap = [&](const std::string& file, const std::string& one, const std::string& other) {
      edit("old/" + file, back ? other : one, back ? one : other);
    };
    swap("delay.tb", "delay(2)", "delay(600)");
    swap("status.sml", "failure", "success");
    swap("priority.strl", "case Up do emit Rise\n    case Down do emit Fall",
         "case Down do emit Fall\n    case Up do emit Rise");
  };
  const Words test = {"test", "old/delay.tb", "old/status.sml", "old/priority.strl"};
  change_what_format_1_misses(false);
  EXPECT_THAT(ravel(test).out, AllOf(HasSubstr("same     old/delay.tb"), HasSubstr("same     old/priority.strl")));
  ASSERT_EQ(ravel({"test", "old", "--update"}).exit, 0);
  EXPECT_THAT(ravel({"test", "old"}).out, AllOf(HasSubstr("8 same."), Not(HasSubstr("Format 1"))));
  change_what_format_1_misses(true);
  EXPECT_THAT(ravel(test).out, HasSubstr("3 changed."));
}

TEST_F(Format1, AnUpdateKeepsTheOptionsAndTellsOfNoChangeButTheFormat) {
  const auto report = ravel({"test", "old/workers.tb", "--update", "--json"}).json()["models"][0];
  EXPECT_EQ(report["status"], "updated");
  EXPECT_EQ(report["changes"], Words{"format: 1 -> 2"});
  const auto pin = nlohmann::json::parse(read("old/workers.expected"));
  EXPECT_EQ(pin["format"], 2);
  EXPECT_EQ(pin["options"], (Words{"--may-block", "Worker[1]"}));
}

TEST_F(Format1, AnUpdateSaysWhatComesOfDroppingAtomicGroups) {
  const auto changes_on_update = [&] {
    return ravel({"test", "old/group.m", "--update", "--json"}).json()["models"][0]["changes"].get<Words>();
  };
  const std::string pin = read("old/group.expected");
  EXPECT_THAT(changes_on_update(), AllOf(Contains(HasSubstr("format 1 implied --atomic-groups")),
                                         Contains("without it, verdicts deadlock: holds -> violated")));
  write("old/group.expected", pin);
  edit("old/group.expected", "1,", R"(1, "options": ["--atomic-groups"],)");
  EXPECT_EQ(changes_on_update(), Words{"format: 1 -> 2"});
}

TEST_F(Format1, AVerdictThatWasWrongShowsAsChanged) {
  write("orphan.sml", R"(val c : int CML.chan = CML.channel ()
                         val _ = CML.spawn (fn () => CML.send (c, 1 div 0))  val n = CML.recv c)");
  write("orphan.expected", R"({"format": 1, "verdicts": {"deadlock": "holds", "error": "violated"}})");
  EXPECT_EQ(ravel({"test", "orphan.sml", "--json"}).json()["models"][0]["changes"],
            Words{"verdicts deadlock: holds -> violated"});
}

TEST_F(Format1, TracesReplayAndStepWhereRulesOrNamesHaveBecomeFiner) {
  const std::tuple<std::string, std::string, std::string> kept[] = {
      {"biased.tb", "biased", "open"},           {"biased.tb", "biased_cycle", "cycle"},
      {"unset.strl", "unset", "error"},          {"thread.sml", "thread", "error"},
      {"old/workers.tb", "workers", "deadlock"}, {"old/group.m", "group", "terminated"}};
  for (const auto& [model, name, end] : kept) {
    const Ran ran = ravel({"replay", model, "--json", "--trace", trace(name)});
    ASSERT_EQ(ran.exit, 0) << name << ran;
    EXPECT_EQ(ran.json()["end"], end) << name;
    EXPECT_THAT(ravel({"step", model, "--trace", trace(name)}, "save t.json\n").err, Not(HasSubstr("as far as")));
    const Ran again = ravel({"replay", model, "--json", "--trace", "t.json"});
    ASSERT_EQ(again.exit, 0) << name << again;
    EXPECT_EQ(again.json()["trace"]["steps"].size(), ran.json()["trace"]["steps"].size()) << name;
  }
}

TEST_F(Format1, OneSavedTickStandsForAllThatNowFillIt) {
  const auto replayed = ravel({"replay", "biased.tb", "--json", "--trace", trace("biased_cycle")}).json()["trace"];
  EXPECT_EQ(replayed["steps"].size(), 8 + 1);
  EXPECT_EQ(replayed["loop"], 0);
}

TEST_F(Format1, AnImpossibleStepIsNamedByItsSavedNumber) {
  edit("biased.tb", "printf(\"on\")", "printf(\"bright\")");
  const Ran ran = ravel({"replay", "biased.tb", "--trace", trace("biased")});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.err, AllOf(HasSubstr("step 4 of 4 is impossible"), HasSubstr("a rule has been corrected since")));
}

TEST_F(Format1, AnAutFileWithoutDurationsIsComparedWithoutThem) {
  const Ran ran = ravel({"compare", "old/delay.tb", "old/delay.aut"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, HasSubstr("durations are not compared"));
  EXPECT_EQ(ravel({"compare", "old/delay.aut", "old/delay.tb", "--json"}).json()["compares_durations"], false);
  edit("old/delay.tb", " delay(2)", "");
  EXPECT_EQ(ravel({"compare", "old/delay.tb", "old/delay.aut"}).exit, 1);
}

}  // namespace
}  // namespace ravel::testing
