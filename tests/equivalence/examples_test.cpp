#include <gtest/gtest.h>

#include "checker/equivalence/equivalence.hpp"
#include "semantics/core/terms/resources.hpp"
#include "tests/equivalence/systems.hpp"

namespace ravel::equivalence {
namespace {

// "equal", or the explanation.
std::string difference(const Lts& left, const Lts& right, Equivalence equivalence) {
  const Comparison found = compare(left, right, equivalence);
  if (found.equivalent) return "equal";
  if (found.formula) return to_lines(*found.formula, found.alphabet).front();
  if (!found.trace) return found.why_unexplained;
  std::string text = found.trace->left_can ? "left:" : "right:";
  for (const Action action : found.trace->actions) text += " " + found.alphabet.name(action);
  return text;
}
std::string difference(std::string_view left, std::string_view right, Equivalence equivalence) {
  return difference(system_of(left), system_of(right), equivalence);
}

// `length` steps of `action`, and then the triples of `tail`.
Lts chain(State length, std::string_view action, std::string_view tail) {
  Lts lts = system_of(std::string(tail) + " 9 " + std::string(action) + " 9");
  const Action link = lts.edges.back().action;
  for (State i = 0; i < length; ++i) {
    lts.edges.push_back({link, lts.initial});
    lts.initial = lts.size();
    lts.close_state();
  }
  return lts;
}

constexpr std::string_view late_choice = "0 a 1  1 b 2  1 c 2";
constexpr std::string_view early_choice = "0 a 1  0 a 2  1 b 3  2 c 3";

TEST(Compare, TheMomentOfAChoiceMattersToBisimulationAlone) {
  EXPECT_EQ(difference(late_choice, early_choice, Equivalence::trace), "equal");
  EXPECT_EQ(difference(late_choice, early_choice, Equivalence::strong), "[a]<c>true");
  EXPECT_EQ(difference(early_choice, late_choice, Equivalence::strong), "<a>[c]false");
  EXPECT_EQ(difference(early_choice, late_choice, Equivalence::branching), "<tau*><a>[tau*][c]false");
}

TEST(Compare, ASilentStepThatDecidesNothingIsSeenByStrongBisimulationAlone) {
  EXPECT_EQ(difference("0 a 1  1 tau 2  2 b 3", "0 a 1  1 b 2", Equivalence::strong), "left: a tau");
  EXPECT_EQ(difference("0 a 1  1 tau 2  2 b 3", "0 a 1  1 b 2", Equivalence::branching), "equal");
}

TEST(Compare, BranchingBisimulationIsFinerThanWeakBisimulation) {
  const std::string both = "0 a 1  1 b 3  1 tau 2  2 c 3";
  EXPECT_EQ(difference(both + "  0 a 2", both, Equivalence::branching), "<tau*><a>[tau*][b]false");
}

TEST(Compare, TheEndOfARunIsSeen) {
  for (const Equivalence each : {Equivalence::strong, Equivalence::branching, Equivalence::trace}) {
    EXPECT_EQ(difference("0 a 1  1 terminated 1", "0 a 1  1 deadlock 1", each), "left: a terminated");
    EXPECT_EQ(difference("0 a 1  1 error 1", "0 a 1  1 deadlock 1", each), "right: a deadlock");
  }
}

TEST(Compare, ALongChainIsRefinedWithoutARoundOverEveryState) {
  const Lts lts = chain(200'000, "a", "0 b 1");
  EXPECT_EQ(minimise(lts, Equivalence::strong).size(), 200'002U);
  EXPECT_EQ(minimise(lts, Equivalence::branching).size(), 200'002U);
  EXPECT_EQ(minimise(chain(200'000, "tau", "0 b 1"), Equivalence::branching).size(), 2U);
}

TEST(Compare, AFormulaTooDeepToReadIsWithheldButTheVerdictStands) {
  EXPECT_EQ(difference(chain(50'000, "a", late_choice), chain(50'000, "a", early_choice), Equivalence::strong),
            "the formula that tells them apart is too large to show");
}

TEST(Compare, AnExponentialSubsetConstructionMeetsTheMemoryLimit) {
  std::string triples = "0 a 0  0 b 0  0 a 1";
  for (int i = 1; i < 40; ++i) {
    for (const char* action : {" a ", " b "}) triples += " " + std::to_string(i) + action + std::to_string(i + 1);
  }
  EXPECT_THROW(minimise(system_of(triples + " 40 c 41"), Equivalence::trace, 1 << 20), ResourceExhausted);
}

TEST(ModalFormulas, ALongPartThatIsUsedTwiceGetsAName) {
  using Kind = ModalFormula::Node::Kind;
  Alphabet alphabet;
  const Action a = alphabet.visible("a");
  ModalFormula formula{{{}}};
  for (ModalFormula::Index i = 0; i < 8; ++i) formula.nodes.push_back({Kind::step, {i}, a});
  formula.nodes.insert(formula.nodes.end(),
                       {{Kind::negation, {8}}, {Kind::step, {9}, a}, {Kind::conjunction, {8, 10}}});
  formula.root = 11;
  const std::vector<std::string> wanted = {"F1 and <a>not F1", "F1 = <a><a><a><a><a><a><a><a>true"};
  EXPECT_EQ(to_lines(formula, alphabet), wanted);
}

TEST(Digest, StaysWhatUsersHavePinned) {
  EXPECT_EQ(digest(minimise(system_of(early_choice), Equivalence::strong)), "7169c22989c89ad4");
  EXPECT_EQ(digest(minimise(chain(5, "tau", "0 b 1  0 a 0  1 deadlock 1"), Equivalence::strong)), "8e159b9127cd4e72");
}

}  // namespace
}  // namespace ravel::equivalence
