// How properties treat the values that probes read, and what they tell a model of themselves.
#include "semantics/core/model/readings.hpp"

#include <gmock/gmock.h>

#include <map>

#include "semantics/core/model/patterns.hpp"
#include "tests/support/asking.hpp"

namespace ravel::testing {
namespace {

// One state, in which each name has the given reading.
class Frozen : public Model, public Observation, public Vocabulary {
 public:
  explicit Frozen(std::map<std::string, Term> readings) : readings_(std::move(readings)) {}

  Configuration initial() const override { return {Term::constant("only")}; }
  void local_transitions(Term /*component*/, LocalTransitions& /*out*/) const override {}
  std::vector<Unfinished> unfinished(TermSpan /*configuration*/) const override { return {}; }
  StateView view(TermSpan /*configuration*/) const override { return {}; }
  std::vector<Span> statements() const override { return {}; }
  Term read(Term probe, Term /*component*/) const override { return readings_.at(std::string(probe.as_string())); }
  Term probe(const StateName& name) const override {
    return name.function.empty() && readings_.contains(name.subject) ? Term::string(name.subject) : Term();
  }
  bool has_constant(std::string_view name) const override { return name == "job"; }
  std::vector<std::string> definitions() const override { return {}; }

  bool satisfies(const std::string& formula) const {
    return check(*this, ask(*this, "p: " + formula).request).verdict() == Verdict::holds;
  }

 private:
  std::map<std::string, Term> readings_;
};

Term of_two_calls(Term first, Term second) { return several(Term::constant("calls"), Terms{first, second}); }

TEST(Readings, AlwaysAsksOfEachValueAndEventuallyOfOne) {
  const Frozen state({{"X", of_two_calls(Term::integer(1), Term::integer(5))}});
  for (const char* formula : {"always X > 0", "reachable X = 5", "reachable X = 1", "eventually X = 5",
                              "always eventually X = 1", "not always X = 1", "X > 0 until X = 5"}) {
    EXPECT_TRUE(state.satisfies(formula)) << formula;
  }
  for (const char* formula : {"always X = 1", "always not X = 5", "not eventually X = 5", "eventually always X = 5",
                              "reachable X = 1 and X = 5", "always (X = 5 implies eventually X = 2)"}) {
    EXPECT_FALSE(state.satisfies(formula)) << formula;
  }
}

TEST(Readings, TheVariablesOfOneCallAreReadTogether) {
  const Terms others{Term::integer(2), Term::integer(6)};
  const Frozen state({{"X", of_two_calls(Term::integer(1), Term::integer(5))},
                      {"Y", of_two_calls(others[0], others[1])},
                      {"Unset", of_two_calls(Term::integer(1), {})},
                      {"Other", several(Term::constant("others"), others)}});
  EXPECT_TRUE(state.satisfies("always X < Y"));
  EXPECT_FALSE(state.satisfies("always X < Other"));
  EXPECT_FALSE(state.satisfies("always Unset = 1"));
  EXPECT_TRUE(state.satisfies("always (X = 1 implies Unset = 1)"));
}

TEST(Readings, IntegersHaveNoBounds) {
  const Frozen state({{"X", big_integer("-36893488147419103232")}, {"Y", Term::integer(std::int64_t{1} << 62)}});
  for (const char* formula : {"X < 0", "X < -1.5", "X = -36893488147419103232", "X + Y * 8 = 0", "Y * Y > Y * 4",
                              "(X, 1) < (0, 1)", "X = -0036893488147419103232"}) {
    EXPECT_TRUE(state.satisfies(std::string("always ") + formula)) << formula;
    EXPECT_FALSE(state.satisfies(std::string("always not ") + formula)) << formula;
  }
}

TEST(Readings, IndividualsDifferThoughTheyHaveOneLabel) {
  const auto job = [](int identity) { return individual(Term::constant("job"), Term::integer(identity)); };
  const Frozen state({{"A", job(1)}, {"B", job(2)}, {"Both", Term::list({job(1), job(2)})}});
  EXPECT_TRUE(state.satisfies("always (A != B and A = A and A = job and Both = [job, B] and Both != [B, A])"));
  EXPECT_FALSE(state.satisfies("reachable A = B"));
}

TEST(Readings, AModelIsToldHowEachNameIsUsed) {
  const Frozen state({{"A", {}}, {"B", {}}, {"C", {}}, {"D", {}}});
  const Observed observed = ask(state, "p: always (A = job(B) and A < 2 + 1 and B + 1 = A and C < D and {job(_, 4)})")
                                .request.specification.observed;
  EXPECT_EQ(to_text(Term::list(observed.constants)), "[job(_), 3]");
  EXPECT_EQ(to_text(Term::list(observed.patterns)), "[job(_, 4)]");
  EXPECT_EQ(observed.calculated, (std::vector<StateName>{{"", "B"}, {"", "C"}, {"", "D"}}));
  EXPECT_EQ(observed.equated.size(), 4U);
  EXPECT_TRUE(ask(state, "p: always A + 1 = 2").request.specification.observed.equated.empty());
}

TEST(Patterns, ANameWithoutANumberMeansEveryInstance) {
  for (const char* name : {"w.in", "w[1].in", "w[12].in"}) EXPECT_TRUE(means_instance("w.in", name)) << name;
  EXPECT_TRUE(means_instance("w[1]", "w"));
  EXPECT_FALSE(means_instance("w[1]", "w[12]"));
  EXPECT_FALSE(means_instance("w[2]", "w"));
  EXPECT_FALSE(means_instance("w", "w2"));
}

}  // namespace
}  // namespace ravel::testing
