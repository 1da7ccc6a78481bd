// `ravel test` and `ravel rules`, and what they must say of the project's own examples.
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/cli/command_test.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

using RuleCounts = CommandTest;
using Project = CommandTest;

class Pinned : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    std::filesystem::create_directory(path("suite"));
    write("suite/race.tb", read("race.tb"));
  }
  void pin() const { ASSERT_EQ(ravel({"test", "suite", "--update"}).exit, 0); }
  Ran test() const { return ravel({"test", "suite"}); }
};

TEST_F(Pinned, AModelFailsUntilItIsPinnedAndOnlyUpdateWrites) {
  EXPECT_EQ(test().exit, 1);
  EXPECT_FALSE(exists("suite/race.expected"));
  pin();
  EXPECT_EQ(test().exit, 0);
  EXPECT_THAT(ravel({"test", "suite", "--update"}).out, HasSubstr("1 same"));
}

// Users keep such files, so every later release must pass this one.
TEST_F(Pinned, AFileOfFormat1StaysGood) {
  write("suite/race.expected", R"json({"format": 1, "verdicts": {"deadlock": "holds", "error": "holds"},
    "complete": true, "states": 4, "transitions": 4,
    "outcomes": [{"output": "ab", "end": "terminated"}, {"output": "ba", "end": "terminated"}],
    "events": ["print(\"a\")", "print(\"b\")"],
    "minimised": {"states": 4, "transitions": 4, "digest": "f02a47e3b6eb36a3"}})json");
  EXPECT_EQ(test().exit, 0) << test();
}

TEST_F(Pinned, AChangeIsNamed) {
  pin();
  edit("suite/race.tb", "printf(\"b\")", "printf(\"c\") . rec-msg(never)");
  const Ran ran = test();
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("verdicts deadlock: holds -> violated"), HasSubstr("events: lost print(\"b\")"),
                             HasSubstr(R"(outcomes: gained {"output":"ac","end":"deadlock"})")));
  EXPECT_EQ(ravel({"test", "suite", "--json"}).json()["models"][0]["status"], "changed");
  pin();
  EXPECT_EQ(test().exit, 0);
}

TEST_F(Pinned, TheDigestSeesBehaviourThatTheCountsMissAndNotTheOrderOfProcesses) {
  write("suite/race.tb", R"(process A is printf("a") . printf("b") * delta  process B is tau  toolbus(A, B))");
  pin();
  edit("suite/race.tb", "(A, B)", "(B, A)");
  EXPECT_EQ(test().exit, 0);
  edit("suite/race.tb", R"(printf("a") . printf("b"))", R"(printf("b") . printf("a"))");
  const auto changes = ravel({"test", "suite", "--json"}).json()["models"][0]["changes"].get<Words>();
  EXPECT_THAT(changes, ::testing::ElementsAre(HasSubstr("minimised digest")));
}

TEST_F(Pinned, AModelThatHasBecomeEndlessIsReportedSoon) {
  pin();
  write("suite/race.tb", read("counter.tb"));
  const Ran ran = test();
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.out, HasSubstr("states: 4 -> 10040 or more"));
}

TEST_F(Pinned, AGraphThatIsCutOffIsPinnedAsFarAsItGoesAndSaysSo) {
  write("suite/race.tb", R"(process P is let N : int in N := 0 .
    (N := add(N, 1) . if equal(N, 20) then printf("a") else tau fi) * delta endlet  process Q is tau * delta
    toolbus(P, Q))");
  write("suite/race.expected", R"({"format": 2, "options": ["--max-states", "500"]})");
  pin();
  for (const char* threads : {"1", "4"}) {
    const Ran ran = ravel({"test", "suite", "--threads", threads});
    EXPECT_EQ(ran.exit, 0);
    EXPECT_THAT(ran.out, AllOf(HasSubstr("steps of each run are pinned"), HasSubstr("beyond it goes unseen")));
  }
  EXPECT_EQ(ravel({"test", "suite", "--json"}).json()["models"][0]["complete"], false);
  edit("suite/race.tb", "20", "21");
  EXPECT_THAT(test().out, HasSubstr("beginning digest"));
}

TEST_F(Pinned, OptionsAreUsedAndKept) {
  write("suite/server.tb", read("server.tb"));
  write("suite/server.expected", R"({"format": 1, "options": ["--may-block", "Server"]})");
  pin();
  const auto pinned = nlohmann::json::parse(read("suite/server.expected"));
  EXPECT_EQ(pinned["options"], (Words{"--may-block", "Server"}));
  EXPECT_EQ(pinned["verdicts"]["deadlock"], "holds");
}

TEST_F(Pinned, AnIncludedFileIsNoModelAndAFileWithoutItsModelFails) {
  write("suite/part.tb", "process Part is tau");
  write("suite/whole.tb", "#include \"part.tb\"\ntoolbus(Part)");
  pin();
  EXPECT_FALSE(exists("suite/part.expected"));
  EXPECT_EQ(test().exit, 0);
  std::filesystem::remove(path("suite/race.tb"));
  EXPECT_EQ(test().exit, 1);
  EXPECT_THAT(test().out, HasSubstr("orphaned suite/race.expected"));
}

TEST_F(Pinned, ABadFileIsRefusedAndKeptAndTheOthersHaveTheirTurn) {
  write("suite/z.tb", read("race.tb"));
  const std::pair<std::string, std::string> mistakes[] = {
      {"{\n\"format\": 1,,", "race.expected:2:13: error: this is not JSON"},
      {"[]", "starts with \"format\": 2"},
      {R"({"format": 3})", "needs a later Ravel"},
      {R"({"format": 1, "options": "-DN"})", "a list of words"},
      {R"({"format": 1, "options": ["--html", "x"]})", "in the options of 'suite/race.expected'"},
      {R"({"format": 1, "state": 4})", "did you mean 'states'"},
      {std::string(100'000, '['), "nested too deeply"},
  };
  for (const auto& [text, cause] : mistakes) {
    write("suite/race.expected", text);
    const Ran ran = ravel({"test", "suite", "--update"});
    EXPECT_EQ(ran.exit, 2);
    EXPECT_THAT(ran.err, HasSubstr(cause));
    EXPECT_THAT(ran.out, HasSubstr("suite/z.tb"));
    EXPECT_TRUE(read("suite/race.expected") == text);
  }
}

TEST_F(Pinned, AnEmptyFolderIsNoPass) {
  std::filesystem::remove(path("suite/race.tb"));
  EXPECT_TRUE(is_refused(test(), "there is no model in 'suite'"));
}

TEST_F(RuleCounts, EachTransitionCountsForTheRulesThatDeriveIt) {
  const auto languages = ravel({"rules", "server.tb", "--json"}).json()["languages"];
  ASSERT_EQ(languages.size(), 1);
  std::map<std::string, int> fired;
  for (const auto& rule : languages[0]["rules"]) fired[rule["name"]] = rule["fired"];
  EXPECT_EQ(fired.at("msg-trans"), 2);
  EXPECT_THAT(ravel({"rules", "race.tb"}).out, ::testing::ContainsRegex("Never fired:.*msg-trans"));
  EXPECT_EQ(ravel({"rules", "counter.tb", "--max-states", "10"}).exit, 3);
}

TEST_F(RuleCounts, WithoutModelsTheRulesAreListed) {
  EXPECT_THAT(ravel({"rules"}).out, AllOf(HasSubstr("msg-trans"), HasSubstr("rendezvous"), Not(HasSubstr("fired"))));
  EXPECT_THAT(ravel({"rules", "--language", "cml"}).out, Not(HasSubstr("msg-trans")));
  EXPECT_THAT(ravel({"rules", "--language", "toolbus"}).out, ::testing::ContainsRegex("partial-order +off"));
  const auto reductions = ravel({"rules", "--language", "toolbus", "--json"}).json()["languages"][0]["reductions"];
  EXPECT_EQ(reductions.back()["name"], "partial-order");
  EXPECT_EQ(reductions.back()["kept_by_no_reduce"], false);
}

TEST_F(Project, EachExampleHasItsPinnedResults) {
  const Ran ran = ravel({"test", project_path("specs")});
  EXPECT_EQ(ran.exit, 0) << ran << "\nIf these changes are meant, pin them: ./dev run test specs --update";
}

TEST_F(Project, TheExamplesFireEveryRuleOfEveryLanguage) {
  const auto languages = ravel({"rules", project_path("specs"), "--json"}).json()["languages"];
  EXPECT_EQ(languages.size(), ravel({"rules", "--json"}).json()["languages"].size());
  for (const auto& language : languages) {
    for (const auto& rule : language["rules"]) {
      EXPECT_GT(rule["fired"], 0) << language["language"] << " " << rule["name"];
    }
  }
}

Words split_at(char separator, const std::string& text) {
  Words parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

std::string project_text(const std::filesystem::path& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

void add_identifiers(std::string text, std::set<std::string>& identifiers) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, ' ');
  std::istringstream stream(text);
  for (std::string word; stream >> word;) identifiers.insert(word);
}

std::set<std::string> identifiers_below(const std::string& folder) {
  std::set<std::string> identifiers;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(folder))) {
    if (entry.is_regular_file()) {
      add_identifiers(entry.path().filename().string() + " " + project_text(entry), identifiers);
    }
  }
  return identifiers;
}

// What stands in backquotes in the tables of a page, by the heading of its column.
std::map<std::string, std::set<std::string>> quoted_by_column(const std::string& page) {
  std::map<std::string, std::set<std::string>> quoted;
  Words headings;
  for (std::string line : split_at('\n', page)) {
    for (std::size_t at = 0; (at = line.find("\\|")) != std::string::npos;) line.erase(at, 2);
    const Words cells = line.starts_with('|') ? split_at('|', line) : Words{};
    if (cells.empty() || headings.empty()) headings = cells;
    for (std::size_t column = 0; column < std::min(cells.size(), headings.size()); ++column) {
      const Words pieces = split_at('`', cells[column]);
      for (std::size_t i = 1; i < pieces.size(); i += 2) quoted[headings[column]].insert(pieces[i]);
    }
  }
  return quoted;
}

Words unknown_among(const std::set<std::string>& names, const std::set<std::string>& known) {
  std::set<std::string> identifiers;
  for (const std::string& name : names) add_identifiers(name, identifiers);
  Words unknown;
  std::ranges::set_difference(identifiers, known, std::back_inserter(unknown));
  return unknown;
}

TEST_F(Project, EachPapersPageListsJustTheRulesAndNamesRealFunctionsAndTests) {
  const auto languages = ravel({"rules", "--json"}).json()["languages"];
  for (const auto& language : languages) {
    const std::string name = language["language"];
    SCOPED_TRACE("papers/" + name + "*.md");
    std::string pages;
    for (const auto& entry : std::filesystem::directory_iterator(project_path("papers"))) {
      if (entry.path().filename().string().starts_with(name)) pages += project_text(entry) + "\n";
    }
    auto quoted = quoted_by_column(pages);
    std::set<std::string> rules;
    for (const auto& rule : language["rules"]) rules.insert(rule["name"].get<std::string>());
    EXPECT_THAT(quoted[" Rule "], ::testing::ContainerEq(rules));
    EXPECT_THAT(quoted[" Function "], Not(IsEmpty()));
    EXPECT_THAT(quoted[" Test "], Not(IsEmpty()));
    EXPECT_THAT(unknown_among(quoted[" Function "], identifiers_below("semantics/" + name)), IsEmpty());
    EXPECT_THAT(unknown_among(quoted[" Test "], identifiers_below("tests/semantics/" + name)), IsEmpty());
  }
}

}  // namespace
}  // namespace ravel::testing
