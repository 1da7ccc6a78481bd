// The verdicts of `ravel scan`, and its reports.
#include <set>

#include "tests/cli/scan_test.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using ScanReports = ScanTest;

constexpr const char* two_hangs =
    "process A is tau . snd-msg(north) + tau\nprocess B is tau . snd-msg(south) + tau\ntoolbus(A, A, B)\n";

TEST_F(ScanReports, TheWorstVerdictInItsExitCode) {
  const auto expect = [&](int exit, const char* verdict) {
    const Ran ran = scan({"in", "--timeout", exit == 0 ? "10" : "0.3"});
    EXPECT_EQ(ran.exit, exit) << ran;
    EXPECT_EQ(ran.json()["verdict"], verdict);
  };
  put("notes.txt", "");
  expect(3, "inconclusive");
  put("library.tb", "process L is Elsewhere\n");
  expect(3, "inconclusive");
  put("sound.tb", sound_script);
  expect(0, "holds");
  put("endless.tb", endless_script);
  expect(3, "inconclusive");
  put("broken.tb", "process is");
  expect(2, "refused");
  put("hanging.tb", hanging_script);
  EXPECT_EQ(scan({"in/broken.tb", "in/hanging.tb"}).exit, 1);
}

TEST_F(ScanReports, EachDistinctFindingOnceWithATraceThatReplays) {
  put("two.tb", two_hangs);
  const nlohmann::json findings = first_program(scan({"in", "--trace-out", "traces"}))["findings"];
  ASSERT_EQ(findings.size(), 2U);
  std::set<int> lines;
  for (const nlohmann::json& finding : findings) {
    EXPECT_EQ(finding["check"], "hang");
    lines.insert(finding["source"]["line"].get<int>());
    write("cut.json", finding["trace"].dump());
    EXPECT_EQ(ravel({"replay", "in/two.tb", "--trace", "cut.json"}).exit, 0);
  }
  EXPECT_EQ(lines, (std::set{1, 2}));
  for (const char* saved : {"traces/two.tb.hang.json", "traces/two.tb.hang.2.json"}) {
    EXPECT_EQ(ravel({"replay", "in/two.tb", "--trace", saved}).exit, 0) << saved;
  }
  EXPECT_THAT(ravel({"scan", "in", "--trace-out", "traces"}).out,
              HasSubstr("ravel replay in/two.tb --trace traces/two.tb.hang.2.json"));
}

TEST_F(ScanReports, APropertyThatIsNamedLikeACheck) {
  put("a.tb", hanging_script);
  put("a.props", "hang: reachable ended(A)\n");
  EXPECT_THAT(ravel({"scan", "in"}).out, ::testing::AllOf(HasSubstr("in/a.tb:1:20: hang: "),
                                                          ContainsRegex("in/a.props:1:[0-9]+: hang-property: ")));
}

TEST_F(ScanReports, AValueReadBeforeItArrivesAsAWarningThatHidesNoError) {
  put("early.strl", "module Early: input Level : integer; output Shown : integer;\nsustain Shown(?Level) end module\n");
  const Ran ran = scan();
  EXPECT_EQ(ran.exit, 0) << ran;
  EXPECT_THAT(ran.err, HasSubstr("in/early.strl:2:15: warning: the value of 'Level' is read before"));
  // The error happens only in an instant that also reads the value too early.
  put("early.strl",
      "module Early: input Level : integer; output Shown : integer;\n"
      "present Level else emit Shown(?Level); emit Shown(1) end end module\n");
  const nlohmann::json findings = first_program(scan())["findings"];
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_THAT(findings[0]["message"].get<std::string>(), HasSubstr("emitted twice"));
}

TEST_F(ScanReports, ABugThatNeedsAValueOutsideTheDomainUnlessTheUserChoseThat) {
  put("gear.strl",
      "module Gear: input Teeth : integer; output Ratio : integer;\n"
      "every Teeth do emit Ratio(100 / (?Teeth - 37)) end end module\n");
  const nlohmann::json findings = first_program(scan({"in", "--timeout", "5m"}))["findings"];
  ASSERT_EQ(findings.size(), 1U);
  write("cut.json", findings[0]["trace"].dump());
  EXPECT_THAT(ravel({"replay", "in/gear.strl", "--trace", "cut.json"}).out, HasSubstr("Teeth(37)"));
  EXPECT_EQ(scan({"in", "--domain", "int=0..3"}).exit, 0);
  edit("in/gear.strl", "100 / (?Teeth - 37)", "?Teeth + 37");
  EXPECT_EQ(scan().exit, 0) << "an overflow that needs a huge input is no finding";
}

TEST_F(ScanReports, ALibraryAsSkipped) {
  put("declares.sml", "fun serve c = (CML.recv c; serve c)\n");
  put("prepares.sml", "fun make () = CML.channel ()\nval c : int CML.chan = make ()\nfun ask () = CML.recv c\n");
  put("library.tb", "process L is tau\n");
  put("library.m", "export idle() { start: halt. }\n");
  const Ran ran = scan();
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(verdicts(ran), (Verdicts{{"declares.sml", "skipped"},
                                     {"prepares.sml", "skipped"},
                                     {"library.tb", "skipped"},
                                     {"library.m", "skipped"}}));
}

TEST_F(ScanReports, CoverageOfWhatTheStartCanCallOrCreate) {
  const auto coverage = [&](const std::string& name, const std::string& text) {
    put(name, text);
    const nlohmann::json counts = first_program(scan({"in/" + name}))["coverage"];
    return std::pair<int, int>(counts["executed"], counts["statements"]);
  };
  EXPECT_EQ(coverage("a.tb", R"(
      process Unused is tau . tau
      process Made(N : int) is if equal(N, 1) then printf("one") else printf("other") fi
      process A is let P : int in create(Made(1), P?) endlet
      toolbus(A))"),
            std::pair(2, 3));
  EXPECT_EQ(coverage("b.sml", R"(
      fun unused () = (print "a"; print "b")
      fun used n = if n = 1 then print "one" else print "other"
      val _ = used 1)"),
            std::pair(1, 2));
  const std::string main =
      "used() { event e. start: halt. e: halt. }\nmain() { process u is used. start: activate u. }\n";
  const auto [executed, statements] = coverage("c.m", main);
  EXPECT_LT(executed, statements);
  EXPECT_EQ(coverage("d.m", "unused() { start: halt. }\n" + main), std::pair(executed, statements));
}

TEST_F(ScanReports, WhatAnInconclusiveScanCovered) {
  put("endless.tb", endless_script);
  const Ran ran = ravel({"scan", "in", "--timeout", "2", "--threads", "1"});
  EXPECT_THAT(ran.out, ContainsRegex("inconclusive +in/endless.tb +nothing found in [0-9,]+ states? and [0-9,]+ runs?, "
                                     "2 of 2 statements"));
  EXPECT_THAT(ran.out, HasSubstr("the time limit was reached"));
}

TEST_F(ScanReports, TracesOfOneProgramAndASharedFindingOfSeveralOnce) {
  put("part.tb", "process P is tau . snd-msg(lost)\n");
  put("a.tb", "#include \"part.tb\"\ntoolbus(P)\n");
  EXPECT_THAT(ravel({"scan", "in"}).out, HasSubstr("A trace of 1 step:"));
  put("b.tb", "#include \"part.tb\"\ntoolbus(P)\n");
  const std::string text = ravel({"scan", "in"}).out;
  EXPECT_THAT(text, Not(HasSubstr("A trace of")));
  EXPECT_THAT(text, HasSubstr("in in/a.tb and in/b.tb"));
  EXPECT_THAT(text, HasSubstr("in/part.tb:1:20: hang:"));
  EXPECT_EQ(text.find("in/part.tb:1:20: hang:"), text.rfind("in/part.tb:1:20: hang:"));
  EXPECT_THAT(text, ContainsRegex("2 programs in [0-9.]+ s: 2 violated."));
}

TEST_F(ScanReports, AllProgramsInOneSarifRun) {
  put("broken.tb", "process is");
  put("sound.tb", sound_script);
  put("two.tb", two_hangs);
  const nlohmann::json runs = ravel({"scan", "in", "--sarif", "-"}).json()["runs"];
  ASSERT_EQ(runs.size(), 1U);
  std::multiset<std::string> rules;
  for (const nlohmann::json& result : runs[0]["results"]) rules.insert(result["ruleId"].get<std::string>());
  rules.erase("ravel/warning");
  EXPECT_EQ(rules, (std::multiset<std::string>{"hang", "hang", "ravel/refused"}));
  EXPECT_EQ(runs[0]["properties"]["verdicts"]["in/sound.tb"], "holds");
}

TEST_F(ScanReports, ToNoFileThatIsAnInput) {
  put("a.tb", "#include \"part.h\"\ntoolbus(P)\n");
  put("part.h", "process P is tau\n");
  put("a.props", "");
  for (const char* input : {"in/a.tb", "in/part.h", "in/a.props"}) {
    EXPECT_TRUE(is_refused(ravel({"scan", "in", "--html", input}), "is an input")) << input;
  }
  EXPECT_TRUE(is_refused(ravel({"scan", "in", "--trace-out", "in/a.tb"}), "cannot make the folder"));
}

TEST_F(ScanReports, AFileNameAsTextAndProgressOnATerminal) {
  put("\x1b[2J-\xff.tb", hanging_script);
  put("b.tb", sound_script);
  const Ran ran = ravel_on_terminal({"scan", "in"}, {});
  EXPECT_EQ(ran.exit, 1) << ran;
  EXPECT_THAT(ran.out, Not(HasSubstr("\x1b[2J")));
  EXPECT_THAT(ran.out, HasSubstr("[2/2] in/b.tb"));
  EXPECT_THAT(ravel({"scan", "in"}).err, Not(HasSubstr("[2/2]")));
}

// The faulty examples are those named *_bug, and these two. The largest sound ones need not be searched to the end.
TEST_F(ScanReports, EachBugOfTheExamplesAndNoFalseAlarm) {
  Words faulty = {"--timeout", "100"};
  std::size_t proved = 0;
  for (const auto& [file, verdict] : verdicts(scan({project_path("specs"), "--timeout", "1"}))) {
    if (file.find("_bug.") != std::string::npos || file.ends_with("/philosophers.tb") || file.ends_with("/stuck.cml")) {
      faulty.push_back(file);
      continue;
    }
    EXPECT_THAT(verdict, ::testing::AnyOf("holds", "inconclusive")) << file;
    proved += verdict == "holds" ? 1 : 0;
  }
  EXPECT_GE(proved, 10U);
  const Verdicts found = verdicts(scan(faulty));
  EXPECT_GE(found.size(), 14U);
  for (const auto& [file, verdict] : found) EXPECT_EQ(verdict, "violated") << file;
}

}  // namespace
}  // namespace ravel::testing
