#include <csignal>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

using Check = CommandTest;

TEST_F(Check, ATraceAloneShowsWhyThreePhilosophersDeadlock) {
  const Ran ran = ravel({"check", "forks.tb", "--no-reduce", "--threads", "1"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.out, ContainsRegex(R"(Phil\[1\], Fork\[1\] +msg\(take, 0\) +forks.tb:8:7, 3:5)"));
  EXPECT_THAT(ran.out, ContainsRegex(R"(Phil\[3\] +[^ ].* forks.tb:8:29 +Held = 1)"));
  EXPECT_THAT(ran.out, ContainsRegex(R"(Phil\[3\] +waits for +snd-msg\(take, 0\) +forks.tb:9:7)"));
  EXPECT_THAT(ran.out, ContainsRegex(R"(Fork\[1\] +waits for +rec-msg\(drop, 0\) +forks.tb:3:24)"));
  EXPECT_THAT(ran.out, Not(HasSubstr("--may-block")));
}

TEST_F(Check, JsonHasTheVerdictsAndAShortestTrace) {
  const auto report = ravel({"check", "forks.tb", "--json", "--no-reduce", "--keep-going"}).json();
  EXPECT_EQ(report["format"], 1);
  EXPECT_EQ(report["language"], "toolbus");
  EXPECT_EQ(report["verdict"], "violated");
  EXPECT_EQ(report["checks"][1], nlohmann::json({{"name", "error"}, {"verdict", "holds"}}));
  const auto& deadlock = report["checks"][0];
  EXPECT_EQ(deadlock["trace"]["loop"], nullptr);
  EXPECT_EQ(deadlock["trace"]["steps"].size(), 6);
  EXPECT_EQ(deadlock["trace"]["steps"][0]["sources"][0],
            nlohmann::json({{"file", "forks.tb"}, {"line", 8}, {"column", 7}}));
  EXPECT_EQ(deadlock["blocked"].size(), 6);
}

TEST_F(Check, AHangShowsItsCycleInEveryReport) {
  EXPECT_THAT(ravel({"check", "forks.tb", "--checks", "hang"}).out, HasSubstr("Stuck for ever, in a cycle:"));
  EXPECT_THAT(ravel({"check", "forks.tb", "--checks", "hang", "--json"}).out, HasSubstr("\"causes\""));
  EXPECT_THAT(ravel({"check", "forks.tb", "--checks", "hang", "--sarif", "-"}).out, HasSubstr("in a cycle of"));
  EXPECT_THAT(ravel({"check", "forks.tb", "--checks", "hang", "--html", "-"}).out, HasSubstr("in a cycle of"));
}

TEST_F(Check, TheAdviceForAServerWorks) {
  EXPECT_EQ(ravel({"check", "server.tb", "--checks", "hang,error"}).exit, 0);
  EXPECT_THAT(ravel({"check", "server.tb"}).out, HasSubstr("use --checks hang,error"));
  EXPECT_EQ(ravel({"check", "server.tb", "--may-block", "Server"}).exit, 0);
  EXPECT_TRUE(is_refused(ravel({"check", "server.tb", "--may-block", "Sever"}), "did you mean 'Server'"));
}

TEST_F(Check, AnErrorEndsItsTraceAndShowsItsLine) {
  const Ran ran = ravel({"check", "fault.tb"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.out, ContainsRegex("fault.tb:5:[0-9]+: error: .*X := first\\(L\\)"));
}

TEST_F(Check, ManyEventsOfOneStepStayInTheirColumn) {
  const std::string out = ravel({"check", "markup.m"}).out;
  const auto column_of = [&](const std::string& text) { return out.find(text) - out.rfind('\n', out.find(text)); };
  EXPECT_THAT(out, ContainsRegex("\n +connect\\(pipe.output, show.input\\)\n"));
  EXPECT_EQ(column_of("connect(pipe.output, show.input)"), column_of("handle(main, work"));
}

TEST_F(Check, PropertiesBesideTheModelAreReadAndACycleIsMarked) {
  const Ran ran = ravel({"check", "lasso.tb"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_THAT(ran.out, ContainsRegex("msg\\(ask\\).*the cycle starts here.*msg\\(idle\\).*and back to step"));
  EXPECT_EQ(ravel({"check", "lasso.tb", "--no-props", "--may-block", "Listener"}).exit, 0);
}

TEST_F(Check, ALimitIsInconclusive) {
  for (const Words& limit : {Words{"--max-states", "100"}, Words{"--timeout", "50ms"}}) {
    const Ran ran = ravel({"check", "counter.tb", "--json", limit[0], limit[1]});
    EXPECT_EQ(ran.exit, 3);
    EXPECT_EQ(ran.json()["verdict"], "inconclusive");
    EXPECT_THAT(ran.json()["limits"][0].get<std::string>(), HasSubstr(limit[0]));
  }
}

std::size_t resident_pages_of(pid_t child) {
  std::size_t size = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/" + std::to_string(child) + "/statm") >> size >> resident;
  return size == 0 ? SIZE_MAX : resident;
}

TEST_F(Check, CtrlCIsInconclusiveWithTheCountsSoFar) {
  const pid_t child = start({"check", "counter.tb", "--json"});
  // Only a search that is under way takes this much.
  constexpr std::size_t pages_of_a_search = 12'000;
  while (resident_pages_of(child) < pages_of_a_search) std::this_thread::sleep_for(std::chrono::milliseconds(10));
  kill(child, SIGINT);
  const Ran ran = finish(child);
  ASSERT_EQ(ran.exit, 3) << ran;
  EXPECT_GT(ran.json()["states"], 0);
  EXPECT_EQ(ran.json()["limits"][0], "interrupted by Ctrl-C");
}

TEST_F(Check, ColourIsForTerminalsAndRespectsNoColor) {
  EXPECT_THAT(ravel({"check", "forks.tb"}).out, Not(HasSubstr("\x1b")));
  EXPECT_THAT(ravel_on_terminal({"check", "forks.tb"}, {}).out, HasSubstr("\x1b[1;31mviolated"));
  EXPECT_THAT(ravel_on_terminal({"check", "forks.tb"}, {}, {"NO_COLOR=1"}).out, Not(HasSubstr("\x1b[1")));
}

TEST_F(Check, AModelCannotCommandTheTerminal) {
  write("escape.sml", R"(val _ = (print "\027[2J"; raise Fail "\027[2J"))");
  for (const char* command : {"check", "run", "outcomes"}) {
    const Ran ran = ravel_on_terminal({command, "escape.sml"}, {});
    EXPECT_THAT(ran.out, HasSubstr("[2J")) << command;
    EXPECT_THAT(ran.out, Not(HasSubstr("\x1b[2J"))) << command;
  }
}

TEST_F(Check, AReportNeverReplacesAnInputOrAnotherReport) {
  const std::string model = read("lasso.tb");
  std::filesystem::create_symlink("lasso.tb", path("link.html"));
  EXPECT_TRUE(is_refused(ravel({"check", "lasso.tb", "--html", "link.html"}), "is an input"));
  EXPECT_TRUE(is_refused(ravel({"check", "lasso.tb", "--sarif", "./lasso.props"}), "is an input"));
  EXPECT_TRUE(is_refused(ravel({"check", "lasso.tb", "--html", "r", "--sarif", "./r"}), "two outputs"));
  EXPECT_EQ(read("lasso.tb"), model);
  EXPECT_FALSE(exists("r"));
}

TEST_F(Check, AReportThatCannotBeWrittenIsRefusedBeforeTheSearch) {
  EXPECT_TRUE(is_refused(ravel({"check", "counter.tb", "--html", "missing/r.html"}), "cannot write 'missing/r.html'"));
}

TEST_F(Check, AFullDiskLosesNoOtherReport) {
  const Ran ran = ravel({"check", "forks.tb", "--html", "/dev/full", "--sarif", "r.sarif"});
  EXPECT_EQ(ran.exit, 2);
  EXPECT_THAT(ran.err, HasSubstr("No space left"));
  EXPECT_THAT(read("r.sarif"), HasSubstr("codeFlows"));
}

TEST_F(Check, AReportOnStandardOutputIsAllThatGoesThere) {
  EXPECT_EQ(ravel({"check", "forks.tb", "--sarif", "-"}).json()["version"], "2.1.0");
  EXPECT_EQ(ravel({"check", "forks.tb", "--sarif", "/dev/stdout"}).json()["version"], "2.1.0");
}

}  // namespace
}  // namespace ravel::testing
