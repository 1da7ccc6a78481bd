// What properties see of a script.
#include "semantics/core/model/observation.hpp"
#include "tests/semantics/toolbus/support.hpp"

namespace ravel::toolbus {
namespace {

bool holds(const std::string& text, const std::string& formula) {
  const Verdict found = verdict(text, formula);
  EXPECT_NE(found, Verdict::inconclusive) << formula;
  return found == Verdict::holds;
}

TEST(Probes, NameInstancesAndTheVariablesOfCalls) {
  const std::string text = R"(process Step-1(N : int) is let Z : int in Z := N . tau endlet
      process W(N : int) is Step-1(7) . delta
      process Boss is let Id : int in create(W(3), Id?) endlet toolbus(W(1), W(2), Boss))";
  EXPECT_TRUE(holds(text, "always (W.N = 1 and W[2].N = 2)"));
  EXPECT_TRUE(holds(text, "reachable W[3].N = 3 and W[3].Step-1.N = 7 and W[3].Z = 7"));
  EXPECT_TRUE(holds(text, "eventually (ended(W[3]) and not W[3].Z = 7)"));
  EXPECT_FALSE(holds(text, "reachable W[4].N = 3"));
}

TEST(Probes, OneThatReadsAnIdKeepsIdsExact) {
  const std::string text = "process W is snd-msg(done)\n" + alone("(create(W, X?) . rec-msg(done)) * delta");
  EXPECT_TRUE(holds(text, "reachable P.X = 20"));
}

TEST(Probes, EventsShowPlaceholdersAsTheyAreWritten) {
  EXPECT_TRUE(holds(alone("subscribe(n(<list(int)>)) . no-note(n(X?))"),
                    "eventually ({subscribe(n(<list(int)>))} and eventually {no-note(n(X?))})"));
}

const std::string gauge = R"(process Gauge(Most : int) is
  let Level : int in Level := sub(Most, 1) . tau endlet )";

TEST(Probes, SeeTheVariablesOfEveryConcurrentCall) {
  const std::string text = gauge + alone("Gauge(1) || Gauge(5) || Gauge(9)");
  for (const std::string level : {"0", "4", "8"}) {
    EXPECT_FALSE(holds(text, "always not P.Gauge.Level = " + level));
    EXPECT_TRUE(holds(text, "reachable P.Level = " + level));
  }
  EXPECT_TRUE(holds(text, "always not P.Gauge.Level >= P.Gauge.Most"));
  EXPECT_TRUE(
      holds(alone("let Z : int in Z := 1 . tau endlet || let Z : int in Z := 2 . tau endlet"), "reachable P.Z = 2"));
}

TEST(Probes, AnInnerLetHidesAVariableOnlyFromItsOwnBranch) {
  const std::string text = alone("let X : int in X := 1 . rec-msg(never) endlet || X := 2 . rec-msg(never)");
  EXPECT_TRUE(holds(text, "reachable P.X = 1"));
  EXPECT_TRUE(holds(text, "reachable P.X = 2"));
}

TEST(Probes, SeeAValueThatIsWrittenAsItsScopeEnds) {
  const std::string set =
      "process Set is let Z : int in Z := -1 endlet process Out(R : int?) is R := -1\n"
      "process Say(Z : int) is tau process Q is snd-msg(-1) + tau toolbus(Q)\n";
  for (const std::string body :
       {"X := 10 . X := sub(X, 11)", "rec-msg(X?)", "Out(X?)", "X := -1 . let X : int in delta + tau endlet",
        "subscribe(<term>) . snd-note(-1) . rec-note(X?)"}) {
    EXPECT_FALSE(holds(set + alone(body), "always not P.X < 0")) << body;
  }
  for (const std::string body : {"Set . Set . delta", "Set * delta", "Say(-1) + tau", "Set || Set"}) {
    EXPECT_FALSE(holds(set + alone(body), "always not P.Z < 0")) << body;
  }
}

TEST(Probes, RelateSuchAValueToTheOthersOfItsScope) {
  EXPECT_TRUE(holds(alone("Y := 5 . X := 9 . X := 1"), "reachable P.X < P.Y"));
  EXPECT_TRUE(holds(alone("Y := 5 . X := 9 . X := 7"), "always not P.X < P.Y"));
  EXPECT_TRUE(holds(alone("X := 1"), "eventually always not P.X = 1"));
}

TEST(Probes, AVariableWhoseScopeNeverEndsNeedsNoLabels) {
  const auto has_readings = [](const std::string& body) {
    const testing::Loaded loaded = script(alone(body));
    return as_observation(*loaded.observing({.names = {{.subject = "P", .member = "X"}}}))->steps_have_readings();
  };
  EXPECT_FALSE(has_readings("X := 1 * delta"));
  EXPECT_TRUE(has_readings("X := 1"));
}

}  // namespace
}  // namespace ravel::toolbus
