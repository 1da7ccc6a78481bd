// Which files `ravel scan` takes for a program, and with which options.
#include <sys/stat.h>

#include "tests/cli/scan_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;
using ScanFinds = ScanTest;

std::vector<std::string> paths_passed_over(const Ran& ran) {
  std::vector<std::string> paths;
  const nlohmann::json report = ran.json();
  for (const nlohmann::json& each : report["passed_over"]) paths.push_back(each["path"]);
  return paths;
}

TEST_F(ScanFinds, AScriptThatNoOtherIncludes) {
  put("main.tb", "#include \"parts.h\"\n%% #include \"other.tb\"\ntoolbus(P)\n");
  put("parts.h", "#include <lib/part.tb>\n");
  put("lib/part.tb", "process P is tau\n");
  put("other.tb", sound_script);
  const Verdicts wanted = {{"main.tb", "holds"}, {"other.tb", "holds"}};
  EXPECT_EQ(verdicts(scan()), wanted);
  EXPECT_EQ(verdicts(scan({"in/lib/part.tb", "in/main.tb", "in/other.tb", "in/parts.h", "in/main.tb"})), wanted);
}

TEST_F(ScanFinds, AnIncludedFileInAnotherFolderIfOnlyOneFits) {
  put("app/main.tb", "#include <part.tb>\ntoolbus(P)\n");
  put("lib/part.tb", "process P is tau\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"app/main.tb", "holds"}}));
  put("old/part.tb", "process P is tau\n");
  EXPECT_EQ(verdicts(scan())["app/main.tb"], "refused");
  EXPECT_EQ(verdicts(scan({"in", "-I", "in/lib"})), (Verdicts{{"app/main.tb", "holds"}, {"old/part.tb", "skipped"}}));
}

TEST_F(ScanFinds, ScriptsThatIncludeEachOther) {
  put("a.tb", "#pragma once\n#include \"b.tb\"\nprocess P is tau\n");
  put("b.tb", "#pragma once\n#include \"a.tb\"\ntoolbus(P)\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"a.tb", "holds"}}));
}

TEST_F(ScanFinds, EsterelFilesThatRunEachOther) {
  put("a_cell.strl", "module Cell: output O; emit O end module\nmodule Spare: nothing end module\n");
  put("row.strl", "module Row: output O; run First / Cell end module\n");
  put("top.strl", "module Top: output O; % run Alone\n run Row end module\n");
  put("alone.strl", "module Alone: output O; emit O end module\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"alone.strl", "holds"}, {"top.strl row.strl a_cell.strl", "holds"}}));
  EXPECT_EQ(verdicts(scan({"in/row.strl"})), (Verdicts{{"row.strl a_cell.strl", "holds"}}));
}

TEST_F(ScanFinds, TheNearestFileThatHasANameAndWarnsOfATie) {
  for (const std::string version : {"v1/", "v2/"}) {
    put(version + "top.strl", "module Top: output O; run Cell end module\n");
    put(version + "x.strl", "module Cell: output O; emit O end module\n");
  }
  const Ran apart = scan();
  EXPECT_EQ(verdicts(apart), (Verdicts{{"v1/top.strl v1/x.strl", "holds"}, {"v2/top.strl v2/x.strl", "holds"}}));
  EXPECT_EQ(first_program(apart)["warnings"].size(), 0U);
  put("v1/y.strl", "module Cell: output O; nothing end module\n");
  EXPECT_THAT(scan({"in/v1"}).err, HasSubstr("'Cell' was taken from 'in/v1/x.strl', though 'in/v1/y.strl' has it too"));
}

TEST_F(ScanFinds, StandardMlFilesInTheOrderOfTheirUse) {
  put("a_main.sml", "val _ = RunCML.doit (fn () => say (Box.get ()), NONE)\n");
  put("box.sml", "structure Box :> BOX = struct fun get () = case Full of Full => \"full\" | Empty => \"\" end\n");
  put("box.sig", "signature BOX = sig val get : unit -> string end\n");
  put("talk.sml", "local val mark = \"!\" in fun say text = print (text ^ mark) end\n");
  put("z_state.sml", "datatype state = Empty | Full\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"box.sig z_state.sml box.sml talk.sml a_main.sml", "holds"}}));
}

TEST_F(ScanFinds, NoLinkBetweenStandardMlFilesThatOnlyShareNames) {
  put("a.sml",
      "structure S = struct val n = 1 end\nfun twice worker = (worker (); worker ())\n"
      "val _ = twice (fn () => print (Int.toString S.n))\n");
  put("b.sml", "structure S = struct val n = 2 end\nfun worker () = print \"b\"\nval _ = worker ()\n");
  put("c.sml", "fun worker () = print \"c\"\nfun print x = x\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"a.sml", "holds"}, {"b.sml", "holds"}, {"c.sml", "skipped"}}));
}

TEST_F(ScanFinds, ManifoldFilesByImportAndExport) {
  put("greeter.h", "greeter() import.\n");
  put("main.m", "#include \"greeter.h\"\nmain() { process g is greeter. start: activate g. }\n");
  put("parts.m", "export greeter() { start: halt. }\n");
  put("spare.m", "export spare() { start: halt. }\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"main.m parts.m", "holds"}, {"spare.m", "skipped"}}));
}

TEST_F(ScanFinds, OneProgramWithTogether) {
  put("parts.tb", "process P is snd-msg(lost)\n");
  put("start.tb", "toolbus(P)\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"parts.tb", "skipped"}, {"start.tb", "refused"}}));
  EXPECT_EQ(verdicts(scan({"--together", "in/parts.tb", "in/start.tb"})),
            (Verdicts{{"parts.tb start.tb", "violated"}}));
  EXPECT_TRUE(is_refused(scan({"--together", "in"}), "is a folder"));
}

TEST_F(ScanFinds, NoProgramInFilesOfOtherLanguagesOrInProjectFiles) {
  put("fit.m", "% the start: of a fit\nfunction y = fit(x)\n  c = {x(start:end)};\nend\n");
  put("plot.m", "x = 1:10;\nplot(x)\n");
  put("main.m", "#import <Foundation/Foundation.h>\nint main(void) { [task start:nil]; return 0; }\n");
  put("release.sig", std::string("\x89\x02\0\x04", 4));
  put("water.cml", "<?xml version=\"1.0\"?>\n<molecule/>\n");
  put("sources.cm", "Group is main.sml\n");
  const Ran ran = scan();
  EXPECT_EQ(ran.exit, 3) << ran;
  EXPECT_THAT(paths_passed_over(ran),
              ::testing::UnorderedElementsAre("in/fit.m", "in/plot.m", "in/main.m", "in/release.sig", "in/water.cml",
                                              "in/sources.cm"));
  EXPECT_THAT(ravel({"scan", "in"}).out, HasSubstr("project files are not read"));
  EXPECT_TRUE(is_refused(scan({"in/sources.cm"}), "project files are not read"));
  EXPECT_EQ(verdicts(scan({"in/plot.m"})), (Verdicts{{"plot.m", "refused"}}));
}

TEST_F(ScanFinds, AndRefusesAProgramThatIsBroken) {
  put("cut.m", "main() { start: activate\n");
  put("cut.tb", "process A is\n");
  put("image.tb", std::string("GIF\0\0", 5));
  std::filesystem::create_symlink("nowhere", path("in/gone.tb"));
  const Ran ran = scan();
  EXPECT_EQ(verdicts(ran),
            (Verdicts{{"cut.m", "refused"}, {"cut.tb", "refused"}, {"gone.tb", "refused"}, {"image.tb", "refused"}}));
  EXPECT_THAT(ran.err, HasSubstr("'in/image.tb' is a binary file"));
}

TEST_F(ScanFinds, EachFileOnceAndNothingHidden) {
  put("real.tb", sound_script);
  put(".git/old.tb", hanging_script);
  put(".#real.tb", hanging_script);
  std::filesystem::create_symlink("real.tb", path("in/alias.tb"));
  std::filesystem::create_directory_symlink(".", path("in/loop"));
  std::filesystem::create_directory_symlink("..", path("in/up"));
  ASSERT_EQ(mkfifo(path("in/pipe.tb").c_str(), 0600), 0);
  const Ran ran = scan({"in", "in"});
  EXPECT_EQ(verdicts(ran), (Verdicts{{"real.tb", "holds"}}));
  EXPECT_EQ(ran.json()["programs"].size(), 1U);
  EXPECT_EQ(paths_passed_over(ran), std::vector<std::string>{"in/up"});
  EXPECT_EQ(verdicts(scan({"in/.git"})), (Verdicts{{".git/old.tb", "violated"}}));
}

TEST_F(ScanFinds, ExtensionsInUpperCase) {
  put("A.TB", "process A(N : int) is N := 2 . tau\ntoolbus(A(0))\n");
  put("A.PROPS", "small: always not A.N = 2\n");
  put("B.CML", "let c = 1 in c\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"A.TB", "violated"}, {"B.CML", "holds"}}));
}

TEST_F(ScanFinds, OnlyOneLanguageIfItIsNamed) {
  put("a.tb", sound_script);
  put("b.strl", "module B: nothing end module\n");
  put("c.txt", hanging_script);
  EXPECT_EQ(verdicts(scan({"in", "in/c.txt", "--language", "toolbus"})),
            (Verdicts{{"a.tb", "holds"}, {"c.txt", "violated"}}));
  EXPECT_TRUE(is_refused(scan({"in/c.txt"}), "--language"));
  EXPECT_TRUE(is_refused(scan({"in", "absent"}), "cannot read 'absent'"));
}

TEST_F(ScanFinds, TheFilesAndOptionsOfAPinButNotItsChecksOrLimits) {
  put("parts.tb", "process P is tau . tau .\n#ifdef BUG\nsnd-msg(lost) .\n#endif\ntau\n");
  put("start.tb", "toolbus(P)\n");
  put("start.expected", R"({"format": 1, "options": ["parts.tb", "-DBUG", "--checks", "none", "--max-states", "1"]})");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"parts.tb start.tb", "violated"}}));
  put("start.expected", "{");
  EXPECT_EQ(verdicts(scan())["start.tb"], "refused");
}

TEST_F(ScanFinds, WhichProgramsAnOptionIsFor) {
  put("a.tb", "process A is\n#ifdef BUG\nsnd-msg(lost) .\n#endif\ntau\ntoolbus(A)\n");
  put("b.strl", "module B: output S; emit S; present S then emit S end end module\n");
  put("c.sml", "val _ = if CommandLine.arguments () = [\"-x\", \"\"] then raise Fail \"x\" else print \"c\"\n");
  EXPECT_EQ(verdicts(scan()), (Verdicts{{"a.tb", "holds"}, {"b.strl", "holds"}, {"c.sml", "holds"}}));
  const Ran ran = scan({"in", "-DBUG", "--causality", "potential", "--units", "2", "--", "-x", ""});
  EXPECT_EQ(verdicts(ran), (Verdicts{{"a.tb", "violated"}, {"b.strl", "violated"}, {"c.sml", "violated"}}));
  EXPECT_THAT(ran.err, HasSubstr("in/b.strl: warning: scanned without -D BUG"));
  EXPECT_THAT(ran.err, HasSubstr("no program here has the option --units"));
  EXPECT_EQ(scan({"in/b.strl", "-DBUG"}).exit, 2);
}

}  // namespace
}  // namespace ravel::testing
