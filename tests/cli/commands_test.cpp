#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

using Usage = CommandTest;
using Lint = CommandTest;
using Outcomes = CommandTest;
using RunOnce = CommandTest;

Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

Words commands_in(const std::string& help) {
  Words names;
  const std::size_t start = help.find("Commands:\n") + std::string("Commands:\n").size();
  for (const std::string& line : lines_of(help.substr(start, help.find("\n\n", start) - start))) {
    std::istringstream(line) >> names.emplace_back();
  }
  return names;
}

TEST_F(Usage, EveryCommandHasHelpThatFitsATerminal) {
  const Words names = commands_in(ravel({"--help"}).out);
  ASSERT_GE(names.size(), 7);
  for (const std::string& name : names) {
    const Ran ran = ravel({name, "--help"});
    EXPECT_EQ(ran.exit, 0);
    EXPECT_THAT(ran.out, HasSubstr("Usage: ravel " + name));
    EXPECT_EQ(ravel({"help", name}).out, ran.out);
    for (const std::string& line : lines_of(ran.out)) EXPECT_LE(line.size(), 100) << line;
  }
}

TEST_F(Usage, AMistakeGetsItsCauseAndAHint) {
  const std::pair<Words, std::string> mistakes[] = {
      {{}, "Usage: ravel COMMAND"},
      {{"chek", "race.tb"}, "did you mean 'check'"},
      {{"race.tb"}, "as in `ravel check race.tb`"},
      {{"check"}, "a file is missing"},
      {{"check", "absent.tb"}, "cannot read 'absent.tb'"},
      {{"check", "race.tb", "race.tb"}, "given twice"},
      {{"check", "race.tb", "markup.sml"}, "the files form one model"},
      {{"check", "lasso.props"}, "give --language"},
      {{"check", "race.tb", "--thread", "1"}, "did you mean '--threads'"},
      {{"check", "race.tb", "--threads"}, "--threads needs a value"},
      {{"check", "race.tb", "--threads", "0"}, "from 1 to 1024, not '0'"},
      {{"check", "race.tb", "--json=yes"}, "--json takes no value"},
      {{"check", "race.tb", "--max-states", "99999999999999999999"}, "takes a whole number"},
      {{"check", "race.tb", "--max-memory", "lots"}, "such as 512M"},
      {{"check", "race.tb", "--timeout", "nan"}, "such as 30"},
      {{"check", "race.tb", "--checks", "deadlok"}, "did you mean 'deadlock'"},
      {{"check", "markup.sml", "--max-tools", "1"}, "an option of toolbus"},
      {{"replay", "race.tb"}, "needs --trace"},
      {{"ui", "race.tb", "--port", "70000"}, "from 0 to 65535"},
  };
  for (const auto& [words, cause] : mistakes) EXPECT_TRUE(is_refused(ravel(words), cause));
}

TEST_F(Usage, LanguageOverrulesTheExtension) {
  write("race.txt", read("race.tb"));
  EXPECT_EQ(ravel({"check", "race.txt", "--language", "toolbus"}).exit, 0);
}

TEST_F(Lint, IsSilentWhenAllIsWell) {
  const Ran ran = ravel({"lint", "lasso.tb"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.out + ran.err, "");
}

TEST_F(Lint, ReportsEveryErrorWithItsLineAndACaret) {
  write("bad.tb", "process P is Q .\n  R\ntoolbus(P)\n");
  EXPECT_THAT(ravel({"lint", "bad.tb"}).err, ContainsRegex("bad.tb:1:14: error: .*\\^.*bad.tb:2:3: error: "));
  const Ran ran = ravel({"lint", "bad.tb", "--json"});
  EXPECT_EQ(ran.exit, 2);
  EXPECT_EQ(ran.json()["valid"], false);
  EXPECT_EQ(ran.json()["diagnostics"][1]["source"]["line"], 2);
}

TEST_F(Outcomes, ListsEachOutputWithItsEnd) {
  const Ran ran = ravel({"outcomes", "race.tb", "--json"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.json()["outcomes"], nlohmann::json::parse(R"([{"output": "ab", "end": "terminated"},
                                                              {"output": "ba", "end": "terminated"}])"));
  EXPECT_THAT(ravel({"outcomes", "race.tb"}).out, ContainsRegex("terminated +\"ba\"\n\n2 outcomes\\."));
}

TEST_F(Outcomes, SaysWhenItsListMayBeIncomplete) {
  const Ran ran = ravel({"outcomes", "counter.tb", "--max-states", "50"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.out, HasSubstr("there may be more"));
}

TEST_F(RunOnce, ASeedDecidesTheRunAndOnlyTheOutputIsPrinted) {
  std::set<std::string> outputs;
  for (const char* seed : {"1", "2", "3", "4", "5", "6"}) {
    const Ran ran = ravel({"run", "race.tb", "--seed", seed});
    EXPECT_EQ(ran.exit, 0);
    EXPECT_EQ(ravel({"run", "race.tb", "--seed", seed, "--json"}).json()["output"], ran.out);
    outputs.insert(ran.out);
  }
  EXPECT_EQ(outputs, (std::set<std::string>{"ab", "ba"}));
}

TEST_F(RunOnce, ExitsByHowTheRunEnds) {
  EXPECT_EQ(ravel({"run", "fault.tb"}).exit, 1);
  const Ran stuck = ravel({"run", "server.tb"});
  EXPECT_EQ(stuck.exit, 1);
  EXPECT_THAT(stuck.err, ContainsRegex("waits for +rec-msg\\(ask\\)"));
  const Ran endless = ravel({"run", "counter.tb", "--max-steps", "3", "--show-steps"});
  EXPECT_EQ(endless.exit, 0);
  EXPECT_THAT(endless.err, ContainsRegex("N = 2\nStopped after 3 steps"));
}

}  // namespace
}  // namespace ravel::testing
