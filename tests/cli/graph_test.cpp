#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

using Graph = CommandTest;

class Compare : public CommandTest {
 protected:
  // Of two scripts of one process each.
  Ran compare(const std::string& left, const std::string& right, Words words = {}) const {
    write("left.tb", "process P is " + left + " toolbus(P)");
    write("right.tb", "process P is " + right + " toolbus(P)");
    words.insert(words.begin(), {"compare", "left.tb", "right.tb"});
    return ravel(words);
  }
};

TEST_F(Graph, AutListsEachTransitionBreadthFirst) {
  const Ran ran = ravel({"graph", "race.tb", "--format", "aut"});
  EXPECT_EQ(ran.exit, 0);
  EXPECT_EQ(ran.out, R"aut(des (0, 4, 4)
(0, "print("a")", 1)
(0, "print("b")", 2)
(1, "print("b")", 3)
(2, "print("a")", 3)
)aut");
}

TEST_F(Graph, JsonHasTheStatesThatCheckCountsAndMarksTheDeadlock) {
  const auto graph = ravel({"graph", "forks.tb", "--format", "json", "--describe-states"}).json();
  const auto report = ravel({"check", "forks.tb", "--no-reduce", "--checks", "error", "--json"}).json();
  EXPECT_EQ(graph["states"].size(), report["states"]);
  EXPECT_EQ(graph["transitions"].size(), report["transitions"]);
  EXPECT_EQ(graph["transitions"][0]["processes"], (Words{"Phil[1]", "Fork[1]"}));
  EXPECT_EQ(graph["transitions"][0]["sources"][0]["line"], 8);
  Words waits;
  for (const auto& state : graph["states"]) {
    if (state["ends"] == Words{"deadlock"}) waits.push_back(state["processes"][0]["waits"][0]["for"]);
  }
  EXPECT_THAT(waits, ::testing::ElementsAre(HasSubstr("snd-msg(take, 1)")));
}

TEST_F(Graph, IsTheSameOnAnyNumberOfThreads) {
  write("wide.tb",
        "process P(I : int) is printf(\"%d\", I) . snd-msg(a) + rec-msg(a) . tau\n"
        "toolbus(P(1), P(2), P(3), P(4), P(5), P(6), P(7), P(8))");
  const Ran one = ravel({"graph", "wide.tb", "--threads", "1"});
  ASSERT_GT(one.out.size(), 1'000'000);
  EXPECT_TRUE(one.out == ravel({"graph", "wide.tb", "--threads", "4"}).out);
}

TEST_F(Graph, GraphvizDrawsEachLanguageAndMarkupStaysText) {
  for (const char* model : {"markup.tb", "markup.sml", "markup.strl", "markup.m"}) {
    ASSERT_EQ(ravel({"graph", model, "--describe-states", "--minimise"}).exit, 2);
    ASSERT_EQ(ravel({"graph", model, "--describe-states", "--lazy-inputs", "-o", "g.dot"}).exit, 0) << model;
    ASSERT_EQ(std::system(("cd " + path("") + " && dot -Tsvg -Gnslimit=1 g.dot > g.svg").c_str()), 0) << model;
    EXPECT_THAT(read("g.svg"), HasSubstr("&lt;img src=x")) << model;
    EXPECT_THAT(read("g.svg"), Not(HasSubstr("<img"))) << model;
  }
}

TEST_F(Graph, HidingAndMinimisingLeaveWhatIsSeen) {
  const Words minimised = {"graph", "race.tb", "--format", "aut", "--minimise", "--equivalence", "branching"};
  const auto with = [&](Words words) {
    words.insert(words.begin(), minimised.begin(), minimised.end());
    return ravel(words);
  };
  EXPECT_EQ(with({"--hide", "print(\"a\")"}).out, "des (0, 1, 2)\n(0, \"print(\"b\")\", 1)\n");
  EXPECT_EQ(with({"--only", "print(\"a\")"}).out, "des (0, 1, 2)\n(0, \"print(\"a\")\", 1)\n");
  EXPECT_EQ(with({"--hide", "print"}).out, "des (0, 0, 1)\n");
  EXPECT_THAT(with({"--hide", "prnt"}).err, HasSubstr("no event matches 'prnt'"));
  EXPECT_TRUE(is_refused(with({"--hide", "print("}), "error: expected"));
}

TEST_F(Graph, AServerThatMayBlockIsNoDeadlock) {
  const auto last_end = [&](const Words& words) { return ravel(words).json()["states"].back()["ends"][0]; };
  EXPECT_EQ(last_end({"graph", "server.tb", "--format", "json"}), "deadlock");
  EXPECT_EQ(last_end({"graph", "server.tb", "--format", "json", "--may-block", "Server"}), "terminated");
  write("server.props", "may-block Server");
  EXPECT_EQ(last_end({"graph", "server.tb", "--format", "json"}), "terminated");
  EXPECT_EQ(last_end({"graph", "server.tb", "--format", "json", "--no-props"}), "deadlock");
  EXPECT_TRUE(is_refused(ravel({"graph", "server.tb", "--may-block", "Servr"}), "did you mean 'Server'"));
}

TEST_F(Graph, ALimitLeavesAGraphThatSaysSo) {
  const Ran ran = ravel({"graph", "counter.tb", "--max-states", "10", "--format", "json"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_EQ(ran.json()["complete"], false);
  EXPECT_EQ(ran.json()["states"].back()["ends"], Words{"cut-off"});
  EXPECT_THAT(ran.err, HasSubstr("incomplete"));
}

TEST_F(Graph, TheOutputsNameChoosesTheFormatAndNoInputIsOverwritten) {
  EXPECT_EQ(ravel({"graph", "race.tb", "-o", "race.aut"}).exit, 0);
  EXPECT_THAT(read("race.aut"), StartsWith("des "));
  EXPECT_TRUE(is_refused(ravel({"graph", "race.aut", "-o", "race.aut"}), "is an input"));
}

TEST_F(Compare, EachEquivalenceSeesLessThanTheOneBefore) {
  const std::string a = "printf(\"a\")", b = "printf(\"b\")", c = "printf(\"c\")";
  const auto exits = [&](const std::string& left, const std::string& right) {
    std::vector<int> all;
    for (const char* kind : {"strong", "branching", "trace"}) {
      all.push_back(compare(left, right, {"--equivalence", kind}).exit);
    }
    return all;
  };
  EXPECT_EQ(exits(a + "+" + b, b + "+" + a), (std::vector{0, 0, 0}));
  EXPECT_EQ(exits(a + ". tau ." + b, a + "." + b), (std::vector{1, 0, 0}));
  EXPECT_EQ(exits(a + ". (" + b + "+" + c + ")", a + "." + b + "+" + a + "." + c), (std::vector{1, 1, 0}));
  EXPECT_EQ(exits(a + "." + b, a + "." + c), (std::vector{1, 1, 1}));
}

TEST_F(Compare, ADifferenceIsATraceWhereThereIsOneAndElseAFormula) {
  const auto traced = compare(R"(printf("a"))", R"(printf("a") + printf("b") . printf("c"))", {"--json"}).json();
  EXPECT_EQ(traced["verdict"], "violated");
  EXPECT_EQ(traced["trace"]["of"], "right");
  EXPECT_EQ(traced["trace"]["actions"], Words{"print(\"b\")"});
  const Ran ran = compare(R"(printf("a") . (printf("b") + printf("c")))",
                          R"(printf("a") . printf("b") + printf("a") . printf("c"))");
  EXPECT_THAT(ran.out, HasSubstr("This holds of left.tb and not of right.tb"));
  EXPECT_THAT(ran.out, HasSubstr(R"([print("a")]<print("c")>true)"));
}

TEST_F(Compare, ADeadlockIsNotATerminationUnlessEndsAreIgnored) {
  EXPECT_THAT(compare("tau", "tau . rec-msg(a)").out, HasSubstr("left.tb can terminate and right.tb cannot"));
  EXPECT_EQ(compare("tau", "tau . rec-msg(a)", {"--ignore-ends"}).exit, 0);
}

TEST_F(Compare, TakesModelsOfDifferentLanguages) {
  write("race.sml", R"(val _ = CML.spawn (fn () => print "a")  val _ = print "b")");
  EXPECT_EQ(ravel({"compare", "race.tb", "race.sml", "--only", "print", "--equivalence", "branching"}).exit, 0);
  EXPECT_EQ(ravel({"compare", "race.tb", "race.sml", "--equivalence", "branching"}).exit, 1);
}

TEST_F(Compare, EachModelIsEquivalentToItsOwnAutFileUnderAnyHiding) {
  for (const char* model : {"forks.tb", "markup.tb", "markup.sml", "markup.strl", "markup.m"}) {
    ASSERT_EQ(ravel({"graph", model, "--minimise", "-o", "g.aut"}).exit, 0) << model;
    EXPECT_EQ(ravel({"compare", model, "g.aut"}).exit, 0) << model;
    EXPECT_EQ(ravel({"compare", "g.aut", model, "--hide", "msg(_, 1)", "--hide", "A", "--hide", "print"}).exit, 0)
        << model;
    EXPECT_EQ(ravel({"compare", "race.tb", "g.aut"}).exit, 1) << model;
  }
}

TEST_F(Compare, OneSideCanHaveOptionsOfItsOwn) {
  write("n.tb", "process P is printf(\"%d\", N) toolbus(P)");
  EXPECT_EQ(ravel({"compare", "n.tb", "n.tb", "-DN=1"}).exit, 0);
  EXPECT_THAT(ravel({"compare", "n.tb", "n.tb", "--left=-DN=1", "--right=-DN=2"}).out, HasSubstr("the left n.tb"));
}

TEST_F(Compare, GraphsThatAreCutOffAreNeverEquivalent) {
  const Ran ran = ravel({"compare", "counter.tb", "counter.tb", "--max-states", "100"});
  EXPECT_EQ(ran.exit, 3);
  EXPECT_THAT(ran.out, HasSubstr("inconclusive"));
}

TEST_F(Compare, ABadAutFileIsRefusedWithItsPlace) {
  write("bad.aut", "des (0, 1, 2)\n(0, a, 2)\n");
  EXPECT_TRUE(is_refused(ravel({"compare", "bad.aut", "race.tb"}), "bad.aut:2:8: error: there is no state 2"));
}

}  // namespace
}  // namespace ravel::testing
