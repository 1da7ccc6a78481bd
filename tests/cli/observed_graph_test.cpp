// What the observed graph shows beside events: time, results, and errors that a run survives.
#include <nlohmann/json.hpp>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Time : public CommandTest {
 protected:
  // The exit code for two scripts, which must also be that for either of them against the other's .aut file.
  int compare(const std::string& left, const std::string& right, const Words& options = {}) const {
    const auto with_options = [&](Words words) {
      words.insert(words.end(), options.begin(), options.end());
      return words;
    };
    write("left.tb", "process P is " + left + " toolbus(P)");
    write("right.tb", "process P is " + right + " toolbus(P)");
    const int exit = ravel(with_options({"compare", "left.tb", "right.tb"})).exit;
    for (const std::string side : {"left", "right"}) {
      Words words = {"graph", side + ".tb", "-o", side + ".aut"};
      if (std::ranges::count(options, "--urgent") > 0) words.emplace_back("--urgent");
      EXPECT_EQ(ravel(words).exit, 0);
    }
    EXPECT_EQ(ravel(with_options({"compare", "left.aut", "right.tb"})).exit, exit) << left;
    EXPECT_EQ(ravel(with_options({"compare", "left.tb", "right.aut"})).exit, exit) << left;
    return exit;
  }

  const std::string a = "printf(\"a\")", b = "printf(\"b\")";
  const std::string dead = " + if false then tau delay(1) fi";
};

TEST_F(Time, ATickShowsItsLengthAndKeepsItsEvent) {
  write("t.tb", "process P is tau delay(msec(2500)) toolbus(P)");
  const auto tick = ravel({"graph", "t.tb", "--format", "json"}).json()["transitions"][0];
  EXPECT_EQ(tick["action"], "tick(2.5)");
  EXPECT_EQ(tick["duration_ms"], 2500);
  EXPECT_EQ(tick["events"], Words{"tick"});
  EXPECT_THAT(ravel({"graph", "t.tb", "--format", "aut", "--hide", "tick"}).out, Not(HasSubstr("tick")));
}

TEST_F(Time, DurationsDifferUnlessTicksAreHidden) {
  for (const char* kind : {"strong", "branching", "trace"}) {
    EXPECT_EQ(compare(a + " delay(2)", a + " delay(600)", {"--equivalence", kind}), 1);
    EXPECT_EQ(compare(a + " timeout(4)", a + " timeout(6)", {"--equivalence", kind}), 1);
    EXPECT_EQ(compare(a + " delay(2)", a + " delay(600)", {"--equivalence", kind, "--hide", "tick"}), 0);
  }
}

TEST_F(Time, DeadCodeWithAnotherDelayMakesNoDifference) {
  for (const std::string& live : {a + " delay(4)", a + " timeout(4)", "(" + a + " timeout(2) + " + b + " delay(4))",
                                  "(" + a + " || " + b + " delay(2))", "((" + a + " delay(2)) * " + b + ")"}) {
    EXPECT_EQ(compare(live, live + dead), 0) << live;
    EXPECT_EQ(compare(live, live + dead, {"--urgent"}), 0) << live;
  }
  write("left.tb", "process P is tau delay(4) toolbus(P)");
  write("right.tb", "process P is tau delay(4)" + dead + " toolbus(P)");
  EXPECT_EQ(ravel({"compare", "left.tb", "right.tb", "--hide", "tick"}).exit, 0);
}

TEST_F(Time, ATimerThatDecidesNothingMakesNoDifference) {
  EXPECT_EQ(compare(a + " delay(2)", a + " delay(2) + rec-msg(never) delay(7)"), 0);
  EXPECT_EQ(compare(a, a + " + rec-msg(never) delay(7)"), 0);
  EXPECT_EQ(compare(a + " . rec-msg(never)", a + " . rec-msg(never) timeout(3)"), 0);
}

TEST_F(Time, AGapBetweenTwoTicksIsADifference) {
  // The longest timer is too long to be followed second by second.
  for (const std::string seconds : {"2", "7", "200000"}) {
    const std::string gap = a + " timeout(0) + " + a + " delay(" + seconds + ")";
    write("gap.tb", "process P is " + gap + " toolbus(P)");
    write("whole.tb", "process P is " + gap + " + " + a + " delay(0) toolbus(P)");
    EXPECT_EQ(ravel({"compare", "gap.tb", "whole.tb"}).exit, 1) << seconds;
    ASSERT_EQ(ravel({"test", "gap.tb", "--update"}).exit, 0);
    write("gap.tb", read("whole.tb"));
    EXPECT_THAT(ravel({"test", "gap.tb"}).out, HasSubstr("minimised digest")) << seconds;
  }
  EXPECT_THAT(ravel({"compare", "gap.tb", "whole.tb"}).out, HasSubstr("compared in steps of tick(100000)"));
}

TEST_F(Time, TwoShortDelaysAreOneLongOne) {
  const std::string twice = "tau delay(1) . " + a + " delay(1)";
  EXPECT_EQ(compare(twice, a + " delay(2)", {"--equivalence", "branching"}), 0);
  EXPECT_EQ(compare(twice, a + " delay(2)", {"--equivalence", "branching", "--urgent"}), 0);
  EXPECT_EQ(compare(twice, a + " delay(3)", {"--equivalence", "branching"}), 1);
}

TEST_F(Time, AnAutFileThatDoesNotTellWhatHappensWithinATickGivesNoVerdict) {
  const std::string overlapping = "((tau . " + a + " delay(2)) || " + b + " delay(4))";
  write("coarse.tb", "process P is " + overlapping + " toolbus(P)");
  write("fine.tb", "process P is " + overlapping + dead + " toolbus(P)");
  ravel({"graph", "coarse.tb", "-o", "coarse.aut"});
  EXPECT_EQ(ravel({"compare", "coarse.tb", "fine.tb"}).exit, 0);
  const Ran ran = ravel({"compare", "coarse.aut", "fine.tb"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.out, HasSubstr("does not tell what happens within one"));
}

TEST_F(Time, ATraceKeepsItsDurationsWhenAnEditChangesTheTick) {
  write("t.tb", "process P is " + a + " delay(4) . rec-msg(never) toolbus(P)");
  ravel({"check", "t.tb", "--trace-out", "t.json"});
  edit("t.tb", " toolbus", dead + " toolbus");
  EXPECT_EQ(ravel({"replay", "t.tb", "--trace", "t.json"}).exit, 0);
  write("t.tb", "process P is " + a + " delay(600) . rec-msg(never) toolbus(P)");
  EXPECT_EQ(ravel({"replay", "t.tb", "--trace", "t.json"}).exit, 1);
}

using Results = CommandTest;

TEST_F(Results, FinalValuesAreComparedUnlessTheyAreHidden) {
  write("two.cml", "2");
  write("sum.cml", "1 + 1");
  write("three.cml", "3");
  EXPECT_EQ(ravel({"compare", "two.cml", "sum.cml"}).exit, 0);
  const Ran unlike = ravel({"compare", "two.cml", "three.cml"});
  EXPECT_EQ(unlike.exit, 1);
  EXPECT_THAT(unlike.out, HasSubstr("two.cml can end with result(2) and three.cml cannot"));
  for (const char* option : {"--ignore-ends", "--hide=result", "--only=print"}) {
    EXPECT_EQ(ravel({"compare", "two.cml", "three.cml", option}).exit, 0) << option;
  }
  const auto last = ravel({"graph", "two.cml", "--format", "json", "--minimise"}).json()["states"].back();
  EXPECT_EQ(last["ends"], Words{"terminated"});
  EXPECT_EQ(last["results"], Words{"result(2)"});
}

TEST_F(Results, AValueIsNoDifferenceFromAProgramOfAKindThatHasNone) {
  write("two.cml", "2");
  write("idle.tb", "process P is tau toolbus(P)");
  EXPECT_EQ(ravel({"compare", "two.cml", "idle.tb", "--equivalence", "branching"}).exit, 0);
  ravel({"graph", "two.cml", "-o", "two.aut"});
  EXPECT_EQ(ravel({"compare", "two.cml", "two.aut"}).exit, 0);
}

TEST_F(Results, TheExitStatusIsCompared) {
  write("good.sml", "val _ = OS.Process.exit OS.Process.success");
  write("bad.sml", "val _ = OS.Process.exit OS.Process.failure");
  EXPECT_EQ(ravel({"compare", "good.sml", "bad.sml"}).exit, 1);
  EXPECT_EQ(ravel({"compare", "good.sml", "bad.sml", "--ignore-ends"}).exit, 0);
  const auto exit = ravel({"graph", "bad.sml", "--format", "json"}).json()["transitions"].back();
  EXPECT_THAT(exit["action"].get<std::string>(), HasSubstr("exit("));
  EXPECT_TRUE(exit.contains("exit_status"));
}

class ErringStep : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    write("dies.sml", R"(val t = CML.spawn (fn () => (print "a"; raise Fail "lost"))
                         val _ = (CML.sync (CML.joinEvt t); print "b"))");
  }
};

TEST_F(ErringStep, AnObserverSeesItWhateverIsHidden) {
  write("lives.sml", read("dies.sml"));
  edit("lives.sml", R"(raise Fail "lost")", "()");
  Words compare = {"compare", "dies.sml", "lives.sml", "--only", "print", "--equivalence", "trace"};
  EXPECT_THAT(ravel(compare).out, AllOf(HasSubstr("<error>"), HasSubstr("different")));
  compare.emplace_back("--ignore-ends");
  EXPECT_EQ(ravel(compare).exit, 0);
  ravel({"graph", "dies.sml", "-o", "dies.aut"});
  EXPECT_THAT(read("dies.aut"), HasSubstr("<error>"));
  for (const char* option : {"--only=print", "--ignore-ends"}) {
    EXPECT_EQ(ravel({"compare", "dies.sml", "dies.aut", option}).exit, 0) << option;
  }
}

TEST_F(ErringStep, ARunTellsOfItAndGoesOn) {
  const Ran ran = ravel({"run", "dies.sml", "--trace-out", "t.json"});
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(ran.out, "ab");
  EXPECT_THAT(ran.err, AllOf(HasSubstr("uncaught exception"), HasSubstr("and terminates after")));
  const auto json = ravel({"run", "dies.sml", "--json"}).json();
  EXPECT_EQ(json["end"], "error");
  EXPECT_EQ(json["output"], "ab");
  EXPECT_EQ(json["fault"]["kind"], "error");

  const Ran replayed = ravel({"replay", "dies.sml", "--trace", "t.json"});
  EXPECT_EQ(replayed.exit, 0);
  EXPECT_THAT(replayed.out, ::testing::ContainsRegex("uncaught exception.*the run goes on.*print\\(\"b\"\\)"));
  edit("dies.sml", R"(raise Fail "lost")", "CML.yield ()");
  EXPECT_EQ(ravel({"replay", "dies.sml", "--trace", "t.json"}).exit, 1);
}

TEST_F(ErringStep, TheStepperShowsItAndOffersWhatFollows) {
  const Ran ran = ravel({"step", "dies.sml"}, "check\nrun\n");
  EXPECT_EQ(ran.exit, 0);
  EXPECT_THAT(ran.out, ::testing::ContainsRegex("uncaught exception.*Enabled:.*print\\(\"b\"\\).*The run terminates"));
}

using Switches = CommandTest;

TEST_F(Switches, EachModelIsEquivalentToItsExactSelf) {
  for (const char* model : {"forks.tb", "markup.sml", "markup.strl", "markup.m"}) {
    const Ran ran =
        ravel({"compare", model, model, "--right=--exact", "--equivalence", "branching", "--max-states", "100000"});
    EXPECT_EQ(ran.exit, 0) << model << ran;
  }
}

TEST_F(Switches, AReductionOfOneSidesLanguageIsNoMistakeOnTheOther) {
  const Words both = {"compare", "race.tb", "markup.sml", "--without"};
  const auto without = [&](const char* names) {
    Words words = both;
    words.emplace_back(names);
    return ravel(words);
  };
  EXPECT_EQ(without("coarse-tick,machine").exit, 1);
  EXPECT_TRUE(is_refused(without("speed"), "not 'speed'"));
  EXPECT_TRUE(is_refused(ravel({"compare", "race.tb", "markup.sml", "--right=--without=coarse-tick"}), "coarse-tick"));
}

TEST_F(Switches, AGraphAPinAndATraceHeedThem) {
  write("t.tb", "process P is tau delay(3) toolbus(P)");
  EXPECT_THAT(ravel({"graph", "t.tb"}).out, HasSubstr("tick(3)"));
  EXPECT_THAT(ravel({"graph", "t.tb", "--without", "coarse-tick"}).out, HasSubstr("tick(1)"));
  write("t.expected", R"({"format": 2, "options": ["--without", "coarse-tick"]})");
  ASSERT_EQ(ravel({"test", "t.tb", "--update"}).exit, 0);
  EXPECT_EQ(nlohmann::json::parse(read("t.expected"))["states"], 5);
  ravel({"run", "t.tb", "--without", "coarse-tick", "--trace-out", "t.json"});
  EXPECT_THAT(read("t.json"), Not(HasSubstr("coarse-tick")));
  EXPECT_EQ(ravel({"replay", "t.tb", "--trace", "t.json", "--json"}).json()["trace"]["steps"].size(), 4);
}

}  // namespace
}  // namespace ravel::testing
