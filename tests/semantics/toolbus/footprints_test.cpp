// What ToolBus tells the reduction: each trap has a script that goes wrong if its dependency is left out.
#include <algorithm>

#include "semantics/core/model/independence.hpp"
#include "tests/semantics/toolbus/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/differential.hpp"

namespace ravel::toolbus {
namespace {

// The explorers agree whichever process stands first, and so is tried first.
void expect_sound(const std::string& definitions, std::vector<std::string> names, std::string_view flags = "") {
  for (std::size_t turn = 0; turn < names.size(); ++turn) {
    std::rotate(names.begin(), names.begin() + 1, names.end());
    std::string text = definitions;
    for (const std::string& name : names) text += " toolbus(" + name + ")";
    unsigned compared = 0;
    EXPECT_TRUE(testing::explorers_agree(*script(text, flags), &compared)) << text;
    EXPECT_EQ(compared, 1U) << text;
  }
}

TEST(Traps, CreatorsShareTheProcessIds) {
  expect_sound(R"(process C is tau process A is let I : int in create(C, I?) . printf("%d", I) endlet
                  process B is let I : int in create(C, I?) endlet)",
               {"A", "B"});
}

TEST(Traps, ExecutorsShareTheToolIdsAndConnectionsTheirBound) {
  const std::string tool = "tool t is {} ";
  expect_sound(tool + R"(process A is let T : t in execute(t, T?) . printf("%t", T) endlet
                         process B is let T : t in execute(t, T?) endlet)",
               {"A", "B"});
  expect_sound(tool + R"(process A(N : int) is let T : t in rec-connect(T?) . printf("%d", N) endlet)",
               {"A(1)", "A(2)"}, "max-tools=1");
}

TEST(Traps, WhichIdIsFreeDependsOnWhoStillHoldsOne) {
  expect_sound(R"(process C is snd-msg(done) process S is let J : int in (rec-msg(id, J?) . J := 0) * delta endlet
                  process A is (let I : int in create(C, I?) . rec-msg(done) . snd-msg(id, I) endlet) * delta)",
               {"A", "S"});
}

TEST(Traps, SubscribeAndUnsubscribeDependOnSndNote) {
  expect_sound(R"(process A is tau . snd-note(n) process B is subscribe(n) . rec-note(n) . printf("got"))", {"A", "B"});
  expect_sound(R"(process A is rec-msg(go) . snd-note(n(1)) . snd-msg(sent)
                  process B is subscribe(n(1)) . subscribe(<term>) . snd-msg(go) . unsubscribe(n(1)) .
                    rec-msg(sent) . rec-note(n(1)))",
               {"A", "B"});
}

TEST(Traps, NoNoteDependsOnEverySender) {
  expect_sound(R"(process C is snd-note(n) process A is let I : int in rec-msg(go) . tau . create(C, I?) endlet
                  process B is subscribe(n) . snd-msg(go) . no-note(n))",
               {"A", "B"});
}

TEST(Traps, ANoteThatIsYetToComeMayWinAChoice) {
  expect_sound(R"(process A is rec-msg(go) . tau . snd-note(n)
                  process B is subscribe(n) . snd-msg(go) . (rec-note(n) . rec-msg(never) + tau))",
               {"A", "B"});
}

TEST(Traps, TwoNotesKeepTheirOrderInAQueue) {
  expect_sound(R"(process A(N : int) is rec-msg(go) . snd-note(n(N))
                  process B is let X : int in subscribe(n(<int>)) . snd-msg(go) . snd-msg(go) .
                    rec-note(n(X?)) . printf("%d", X) endlet)",
               {"A(1)", "A(2)", "B"});
}

TEST(Traps, ATickDependsOnTimedStepsAndOnThoseThatStartATimer) {
  const std::string text = "process A is tau . snd-msg(m) timeout(1) process B is tau . rec-msg(m) delay(2)";
  expect_sound(text, {"A", "B"});
  expect_sound(text, {"A", "B"}, "urgent");
}

TEST(Traps, ShutdownAndErrorsDisableEverythingElse) {
  expect_sound(R"(process A is tau . printf("a") process B is tau . shutdown(""))", {"A", "B"});
  expect_sound(R"(process A is tau . printf("a") process B is let X : int in X := div(1, 0) endlet)", {"A", "B"});
}

TEST(Traps, APartnerMayYetBeCreatedOrCalledByName) {
  const std::string rivals = R"(process Quick is snd-msg(m, 1) process Late(N : int) is snd-msg(m, N)
                                process R is let X : int in rec-msg(m, X?) . printf("%d", X) endlet )";
  expect_sound(rivals + "process Slow is let I : int in tau . create(Late(2), I?) endlet", {"Quick", "R", "Slow"});
  expect_sound(rivals + "process Slow is let S : str in S := \"Late\" . S(2) endlet", {"Quick", "R", "Slow"});
}

TEST(Traps, AnArgumentIsKnownOnlyWhileNothingAssignsToIt) {
  expect_sound(R"(process Set(R : int?) is R := 1 process A(X : int) is tau . Set(X?) . snd-msg(m, X)
                  process B is rec-msg(m, 1) . printf("met") + printf("not"))",
               {"A(0)", "B"});
}

TEST(Traps, AnOfferDisablesWhatABiasRanksBelowIt) {
  expect_sound(R"(process A is tau . snd-msg(m) process B is tau . (rec-msg(m) <+ printf("alone")))", {"A", "B"});
}

TEST(Traps, TwoUsersOfOneToolDependOnEachOther) {
  expect_sound(R"(tool t is {} process A is let T : t in execute(t, T?) . snd-msg(T) . snd-terminate(T, bye) endlet
                  process B is let T : t in rec-msg(T?) . tau . snd-do(T, a) endlet)",
               {"A", "B"});
}

std::size_t reduced_states(const std::string& text) {
  CheckRequest request;
  request.search.max_states = 5000;
  const CheckReport report = check(*script(text), request);
  EXPECT_EQ(report.verdict(), Verdict::holds);
  return report.search.states;
}

const std::string pair_definitions =
    "process Ping(I : int) is snd-msg(ping, I) . rec-msg(pong, I)\n"
    "process R(I : int) is rec-msg(ping, I) . snd-msg(pong, I)\n";

TEST(Gains, MessagesAreToldApartByTheirKnownArguments) {
  std::string text = pair_definitions;
  for (int pair = 0; pair < 20; ++pair)
    text += "toolbus(Ping(" + std::to_string(pair) + "), R(" + std::to_string(pair) + "))\n";
  EXPECT_EQ(reduced_states(text), 41U);
}

TEST(Gains, ProcessesThatACountedLoopCreatesAreNotInterleaved) {
  EXPECT_LT(
      reduced_states(
          pair_definitions +
          alone("X := 0 . if less(X, 20) then create(Ping(X), Y?) . create(R(X), Y?) . X := add(X, 1) fi * delta")),
      300U);
}

TEST(Gains, MonitorsReconfigurationAndEndlessClocksAreSearchedInFull) {
  EXPECT_TRUE(why_irreducible(*script(alone("X := current-time"))));
  EXPECT_TRUE(why_irreducible(*script(alone("reconfigure(\"process N is tau toolbus(N)\", [])"))));
  EXPECT_TRUE(why_irreducible(*script("tool t is {}" + alone("execute(t, V?) . attach-monitor(V, logger, [1])"))));
  EXPECT_FALSE(why_irreducible(*script("tool t is {}" + alone("execute(t, V?) delay(1)"))));
}

}  // namespace
}  // namespace ravel::toolbus
