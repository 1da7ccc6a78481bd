// For each condition of a reduction, a script whose verdict would be wrong without it.
#include <algorithm>

#include "semantics/toolbus/language.hpp"
#include "tests/semantics/toolbus/support.hpp"
#include "tests/support/asking.hpp"

namespace ravel::toolbus {
namespace {

bool uses_reduction(const std::string& text, std::string_view name, const Observed& observed = {},
                    std::string_view flags = "") {
  return std::ranges::count(script(text, flags).observing(observed)->reductions(), name) > 0;
}

// --- Ids.

// Each round has a new process id in X.
std::string hiring(const std::string& round, const std::string& others = "") {
  return "process W is snd-msg(done)\n" + others + "\n" +
         alone("L := [] . Y := 0 . (create(W, X?) . rec-msg(done) . " + round + ") * delta");
}

// Each round has a new tool in V.
std::string starting(const std::string& round, const std::string& others = "") {
  return "tool job is {}\n" + others + "\n" + alone("(execute(job, V?) . " + round + ") * delta");
}

const std::string prints_hit = R"(reachable {print("hit")})";
const std::string hit = R"( then printf("hit") else tau fi)";

TEST(ReuseIds, TheRulesAloneNeverUseAnIdAgain) {
  const testing::Loaded loaded = script(hiring("tau"));
  EXPECT_TRUE(testing::reference_search(*loaded.exact(), 100).events().contains("create(W, 20)"));
  EXPECT_TRUE(loaded.exact()->reductions().empty());
  EXPECT_LT(states(hiring("tau")), 20U);
}

TEST(ReuseIds, AnIdIsExactWhereverItMeetsAnOrdinaryInteger) {
  for (const std::string& round : {
           "L := [X, 30] . Y := index(L, 2) . if equal(X, Y)" + hit,
           "V := quote(f(X)) . L := args(V) . if member(30, L)" + hit,
           "L := put([], 30, a) . if equal(get(L, X), a)" + hit,
           "Y := X . if greater(Y, 29)" + hit,
           std::string(R"((snd-msg(pair, X, 30) . printf("hit") + tau))"),
           std::string(R"(subscribe(n(30)) . snd-note(n(X)) . (rec-note(<term>) . printf("hit") <+ tau) .
                          unsubscribe(n(30)))"),
           std::string(R"(subscribe(n(X)) . unsubscribe(n(30)) . snd-note(n(X)) .
                          (rec-note(n(X)) . unsubscribe(n(X)) <+ printf("hit")))"),
           std::string(R"((printf("hit") timeout(size(inter([X], [30]))) delay(1) + tau))"),
       }) {
    const std::string twins = "process Q is let V : term in rec-msg(pair, V?, V?) endlet toolbus(Q)";
    EXPECT_EQ(verdict(hiring(round, twins), prints_hit), Verdict::holds) << round;
  }
}

TEST(ReuseIds, AnIdIsFollowedIntoAnotherScript) {
  const std::string next =
      R"tb(process W is snd-msg(done) process N is let I : int in )tb"
      R"tb((rec-msg(id, I?) . if equal(I, 9) then printf(\"hit\") else tau fi) * delta endlet toolbus(N))tb";
  const std::string text =
      "process W is snd-msg(done)\n" +
      alone("reconfigure(\"" + next + "\", []) . (create(W, X?) . rec-msg(done) . snd-msg(id, X)) * delta");
  EXPECT_EQ(verdict(text, prints_hit), Verdict::holds);
}

TEST(ReuseIds, APatternKeepsTheIdsUpToTheOneThatItNames) {
  for (const std::string formula : {"{create(_, 9)}", "{Y := 9}", "{snd-note(n(f(9)))}", "{rec-note(n(f(9)))}"}) {
    const std::string text = hiring("Y := X . subscribe(<term>) . snd-note(n(f(X))) . rec-note(n(<term>))");
    EXPECT_EQ(verdict(text, "reachable " + formula), Verdict::holds) << formula;
    EXPECT_EQ(verdict(text, "always reachable " + formula), Verdict::violated) << formula;
  }
  EXPECT_EQ(verdict(hiring(R"(printf("id %d.", X))"), R"(reachable {print("id 40.")})"), Verdict::holds);
  EXPECT_EQ(verdict(starting("snd-terminate(V, bye)"), "reachable {snd-terminate(job(5), _)}"), Verdict::holds);
}

TEST(ReuseIds, ANumberThatFallsOnNoIdCostsNothing) {
  const testing::Loaded loaded = script(hiring("snd-note(count(900))"));
  const CheckReport report = testing::check_properties(loaded, "p: always not {snd-note(count(901))}");
  EXPECT_EQ(report.verdict(), Verdict::holds);
  EXPECT_LT(report.search.states, 20U);
}

TEST(ReuseIds, APropertySeesExactIdsInVariablesAndTheScriptStaysFinite) {
  EXPECT_EQ(verdict(hiring("L := [X]"), "reachable P.L = [9]"), Verdict::holds);
  EXPECT_EQ(verdict(hiring("L := [X]"), "always not P.L = [0]"), Verdict::holds);
  EXPECT_EQ(verdict(hiring("tau"), "always not P.X < 1"), Verdict::holds);
  EXPECT_EQ(verdict(hiring("tau"), "reachable P.X + P.X = 40"), Verdict::holds);
  EXPECT_EQ(verdict(hiring("Y := 0"), "always not (P.X = 0 or P.Y = 1)"), Verdict::holds);
  EXPECT_EQ(verdict(hiring("Y := 9"), "reachable P.X = P.Y"), Verdict::holds);
  EXPECT_EQ(verdict(starting("snd-terminate(V, bye)"), "reachable P.V = job(5)"), Verdict::holds);
}

TEST(ReuseIds, OutputThatIsListedHasExactIds) {
  const std::string text = hiring(R"(printf("%d", X))");
  EXPECT_FALSE(uses_reduction(text, "reuse-ids", {.output = true}));
  EXPECT_TRUE(uses_reduction(text, "reuse-ids"));
}

TEST(ReuseIds, TheNumberOfAToolIsExactWhereItIsTakenOutOrWritten) {
  for (const std::string& use : {"L := args(V) . if equal(L, [30])" + hit, "if equal(V, quote(job(30)))" + hit,
                                 "subscribe(<term>) . snd-note(V) . rec-note(job(V?)) . if equal(V, 30)" + hit}) {
    EXPECT_EQ(verdict(starting("snd-terminate(V, bye) . " + use), prints_hit), Verdict::holds) << use;
  }
}

TEST(ReuseIds, AProcessIdMayMeetTheNumberOfATool) {
  const std::string five_tools =
      "execute(job, T?) . execute(job, T?) . execute(job, T?) . execute(job, T?) . "
      "execute(job, T?) . ";
  for (const std::string& start :
       {five_tools + "V := first(args(T))", five_tools + "subscribe(<term>) . snd-note(T) . rec-note(job(V?))",
        std::string("T := quote(job(9)) . V := first(args(T))")}) {
    const std::string text = "tool job is {} process W is snd-msg(done)\n" +
                             alone("let T : job in " + start + " endlet . " +
                                   "(create(W, X?) . rec-msg(done) . if equal(X, V)" + hit + ") * delta");
    EXPECT_EQ(verdict(text, prints_hit), Verdict::holds) << start;
  }
}

TEST(ReuseIds, AVariableOfAToolsTypeMayHoldMoreThanAnId) {
  for (const std::string test : {"T := quote(job(a, X)) . if equal(T, quote(job(a, 30)))",
                                 "T := quote(job(a, 30)) . if equal(T, quote(job(a, X)))"}) {
    const std::string text = hiring("let T : job in " + test + hit + " endlet", "tool job is {}");
    EXPECT_EQ(verdict(text, prints_hit), Verdict::holds) << test;
  }
}

// The analyses of ids and of messages go by the types of variables.
TEST(ReuseIds, AFormalOfAModelTakesOnlyValuesOfItsType) {
  const std::string model = "tool job(A : term) is {} process M(S : str) is tau\n";
  EXPECT_EQ(faults(model + alone("execute(job(3), V?)"), "tool=job=M"), Texts{"'S' has type str, and cannot take 3"});
  EXPECT_EQ(faults(model + alone(R"(execute(job("a"), V?))"), "tool=job=M"), Texts{});
}

TEST(ReuseIds, DeadCodeDoesNotSwitchItOff) {
  EXPECT_LT(states(hiring("(tau + delta . Y := add(X, 1) + if false then Y := mul(X, X) fi)")), 20U);
}

// --- Garbage collection.

TEST(GarbageCollection, AnInstanceThatMayBlockDoesNotPassItsNumberOn) {
  const std::string text = "process W(B : bool) is if B then rec-msg(never) else snd-msg(done) fi\n" +
                           alone(
                               "(create(W(false), X?) . rec-msg(done)) * delta + "
                               "create(W(false), X?) . rec-msg(done) . create(W(true), X?)");
  const auto stuck = [&](const std::string& excused) {
    const testing::Loaded loaded = script(text);
    return testing::check_properties(loaded, "may-block " + excused, {BuiltIn::deadlock}).verdict();
  };
  EXPECT_EQ(stuck("W[1]"), Verdict::violated);
  EXPECT_EQ(stuck("W[2]"), Verdict::holds);
}

TEST(GarbageCollection, AToolWhoseIdTheScriptCanWriteIsNotLost) {
  EXPECT_EQ(verdict(starting("V := none . snd-do(job(0), a)"), "always reachable {snd-do(job(0), a)}"), Verdict::holds);
}

TEST(GarbageCollection, AToolWhoseNumberIsKeptIsNotLost) {
  for (const std::string take : {"N := first(args(V))", "subscribe(<term>) . snd-note(V) . rec-note(job(N?))"}) {
    const std::string text = starting("let N : term in " + take +
                                      " . V := none . execute(job, V?) . V := quote(job(N)) . snd-do(V, a) endlet");
    EXPECT_EQ(verdict(text, "reachable {snd-do}"), Verdict::holds) << take;
  }
}

TEST(GarbageCollection, AModelStaysForATerminationThatIsObserved) {
  const std::string text = "tool job is {} process M is rec-terminate(<term>)\n" +
                           alone(
                               "(rec-msg(never) . execute(job, V?)) * "
                               "(execute(job, V?) . snd-terminate(V, first) . execute(job, V?))");
  EXPECT_EQ(verdict(text, "always ({snd-terminate} implies eventually {rec-terminate(first)})", "tool=job=M"),
            Verdict::holds);
}

TEST(GarbageCollection, AModelThatCanStillTerminateIsAProcessThatRunsOn) {
  const std::string text =
      "tool job is {} process M is rec-terminate(<term>)\n" +
      alone(
          "execute(job, V?) . snd-terminate(V, bye) . execute(job, V?) . (rec-msg(never) . execute(job, V?)) * delta");
  const testing::Loaded loaded = script(text, "tool=job=M");
  EXPECT_EQ(testing::check_properties(loaded, "", {BuiltIn::partial_deadlock}).verdict(), Verdict::violated);
}

TEST(GarbageCollection, ReconfigureReachesTheModelOfALostTool) {
  const std::string text = R"(tool job is {} process M is rec-terminate(<term>) . printf("bye ") )" +
                           alone(R"tb(execute(job, V?) . V := none . execute(job, V?) .
                                      reconfigure("process N is tau toolbus(N)", []))tb");
  EXPECT_EQ(runs(text, "tool=job=M"), Texts{"bye bye "});
}

// --- Time.

std::int64_t tick_of(const Model& model) {
  for (const auto& state : testing::reference_search(model, 5).states) {
    for (const auto& edge : state.edges) {
      if (edge.label.duration != 0) return edge.label.duration;
    }
  }
  return 0;
}

TEST(CoarseTick, ATickTellsItsLengthAndDividesWhatItIsAskedTo) {
  const testing::Loaded seconds = script(alone("tau delay(60) . tau delay(90)"));
  EXPECT_EQ(tick_of(*seconds), 30'000);
  EXPECT_EQ(tick_of(*seconds.observing({.tick_divides = 20'000})), 10'000);
  EXPECT_EQ(tick_of(*seconds.observing({.patterns = {Term::constant("tick")}})), 1000);
  EXPECT_EQ(tick_of(*seconds.exact()), 1000);
  const testing::Loaded fractions = script(alone("tau delay(msec(1500))"));
  EXPECT_EQ(tick_of(*fractions), 1500);
  EXPECT_EQ(tick_of(*fractions.exact()), 1);
}

TEST(CoarseTick, ABiasedChoiceSeesThatADelayIsNotOver) {
  for (const std::string delay : {" delay(4)", " delay(msec(4))"}) {
    const std::string own = "(shutdown(late)" + delay + " <+ ";
    const std::string late = "process Q is rec-msg(go)" + delay + R"( . printf("hit") toolbus(Q) )";
    EXPECT_EQ(verdict(late + alone(own + "tau) . " + own + "snd-msg(go))"), prints_hit), Verdict::holds) << delay;
    const std::string alarm = "process A is (snd-msg(ring)" + delay + " . delta + rec-msg(reset)) * delta toolbus(A) ";
    const std::string heard = "(rec-msg(ring) . delta <+ ";
    EXPECT_EQ(verdict(late + alarm + alone(heard + "snd-msg(reset)) . " + heard + "snd-msg(go))"), prints_hit),
              Verdict::holds)
        << delay;
  }
}

TEST(CoarseTick, ABiasThatNoTimerDecidesKeepsIt) {
  EXPECT_TRUE(uses_reduction(alone("(rec-msg(a) . tau delay(4) <+ tau delay(8))"), "coarse-tick"));
  EXPECT_TRUE(uses_reduction(alone("(tau delay(4) <+ tau delay(8))"), "coarse-tick", {}, "urgent"));
}

TEST(CoarseTick, FairnessOwesNothingToAnOfferThatIsAlwaysWithdrawnInTime) {
  const std::string text = "process Q is rec-msg(m) toolbus(Q) " + alone("(snd-msg(m) delay(2) + tau) * delta");
  EXPECT_EQ(verdict(text, "eventually {msg(m)}", "", Fairness::strong), Verdict::violated);
  const std::string to_tool = "tool t is {} " + alone("execute(t, V?) . (snd-do(V, a) delay(2) + tau) * delta");
  EXPECT_EQ(verdict(to_tool, "eventually {snd-do}", "", Fairness::strong), Verdict::violated);
}

TEST(CoarseTick, AnAtomOutsideAnyLoopMayBeOfferedAgainAndAgain) {
  const std::string others = "process Q is rec-msg(m) process Offer is snd-msg(m) delay(2) toolbus(Q) ";
  for (const std::string body : {"tau * snd-msg(m) delay(2)", "tau * (Offer . tau)",
                                 "B := true . (if B then Offer fi || (B := false . B := true) * delta)",
                                 "B := true . ((B := false . B := true) * delta >> if B then Offer fi)",
                                 R"(S := "Offer" . (S() || (S := "None" . S := "Offer") * delta))"}) {
    EXPECT_EQ(verdict(others + alone(body), "eventually {msg(m)}", "", Fairness::strong), Verdict::violated) << body;
  }
}

TEST(CoarseTick, WeakFairnessKeepsItUnlessSomethingExpires) {
  const std::string partner = "process Q is rec-msg(m) toolbus(Q) ";
  const Observed weak{.fairness = true, .weak_fairness = true};
  const std::string delayed = partner + alone("(snd-msg(m) delay(2) + tau) * delta");
  EXPECT_TRUE(uses_reduction(delayed, "coarse-tick", weak));
  EXPECT_EQ(verdict(delayed, "eventually {msg(m)}", "", Fairness::weak), Verdict::violated);
  // Q is without a partner only at the age of 3 s.
  const std::string gap = partner + alone("(snd-msg(m) timeout(2) + snd-msg(m) delay(4) + tau) * delta");
  EXPECT_EQ(verdict(gap, "eventually {msg(m)}", "", Fairness::weak), Verdict::violated);
}

// Of `partial-deadlock`. Fails the test unless the rules alone agree.
Verdict partial_deadlock(const std::string& text, const std::string& properties = "") {
  const testing::Loaded loaded = script(text);
  testing::Asked asked = testing::ask(*loaded.builder, properties);
  asked.request.built_ins = {BuiltIn::partial_deadlock};
  asked.request.search = {.threads = 1, .max_states = 3000};
  const auto decide = [&](const ReductionSet& reductions) {
    return check(*loaded.builder->build(observed_by(asked.request), reductions), asked.request).verdict();
  };
  const Verdict exact = decide({});
  EXPECT_EQ(decide(ReductionSet::all_of(language().reductions)), exact) << text;
  return exact;
}

TEST(CoarseTick, AProcessMayGetStuckAtASkippedMomentWhileAnotherCanStillMove) {
  // After `go` at time 4, P is stuck. Q can move only at once.
  const std::string text = R"(
    process P is snd-msg(go) . snd-msg(m) timeout(0) . snd-msg(done)
    process Q is rec-msg(go) . (tau timeout(0) . rec-msg(done) + rec-msg(done))
    process R is rec-msg(m) abs-timeout(3) + rec-msg(m) abs-delay(5)
    toolbus(P, Q, R))";
  EXPECT_EQ(partial_deadlock(text, "may-block R\nmay-block Q"), Verdict::violated);
  EXPECT_TRUE(
      uses_reduction(alone("(rec-msg(m) timeout(4) . tau + tau delay(4))"), "coarse-tick", {.last_steps = true}));
}

TEST(CoarseTick, AFractionMayComeOutOfAListOrFromATool) {
  EXPECT_EQ(runs(alone("L := [0.25] . V := first(L) . tau delay(V)")), Texts{""});
  EXPECT_EQ(runs(alone("let R : real in pick(R?) . tau delay(R) endlet"), "domain=real=0.5"), Texts{""});
}

TEST(CappedAges, AnAgeOutlastsAnAmountThatAnotherBranchRaises) {
  // The offer is 3 s old when its timeout becomes 2 s.
  const std::string partner = R"(process Q is rec-msg(ready) . (rec-msg(m) . printf("hit") + tau) toolbus(Q) )";
  const std::string offer = "process Offer(D : int) is snd-msg(m) timeout(D)\n";
  for (const std::string raise : {"X := 2", "X := add(X, 2)"}) {
    const std::string other = "tau delay(3) . " + raise + " . snd-msg(ready)";
    for (const std::string& body : {"snd-msg(m) timeout(X) || " + other, "Offer(X) || " + other,
                                    "(" + other + " . delta) >> snd-msg(m) timeout(X)"}) {
      EXPECT_EQ(verdict(partner + offer + alone("X := 0 . (" + body + ")"), prints_hit, "urgent"), Verdict::violated)
          << body;
    }
  }
}

TEST(CappedAges, AnAmountThatFlowsFromLiteralsOrADomainKeepsTheScriptFinite) {
  EXPECT_LT(states(alone("X := 1 . (tau delay(X) * delta || (X := 1 + X := 3) * delta)")), 20U);
  EXPECT_LT(states(alone("X := 1 . (tau delay(X) * delta || pick(X?) * delta)"), "domain=int=1..3"), 20U);
}

TEST(CappedAges, AComputedAmountIsALimitOnlyIfItOutgrowsTheStoppedAge) {
  EXPECT_EQ(faults(alone("X := 1 . (tau delay(X) * delta || X := sub(3, X) * delta)"), "max-time=5"), Texts{});
  // The offer is 9 s old when its timeout becomes 8 s.
  const std::string text = R"(process Q is rec-msg(ready) . (rec-msg(m) . printf("hit") + tau) toolbus(Q) )" +
                           alone("X := 0 . (snd-msg(m) timeout(X) || tau delay(9) . X := add(X, 8) . snd-msg(ready))");
  EXPECT_EQ(verdict(text, prints_hit, "max-time=5"), Verdict::inconclusive);
  EXPECT_EQ(verdict(text, prints_hit, "max-time=8"), Verdict::violated);
}

TEST(ClockHorizon, DeadCodeThatReadsTheClockDoesNotKeepItRunning) {
  EXPECT_EQ(states(alone("(tau abs-delay(2) . tau * delta) . X := current-time")), 3U);
}

TEST(ClockHorizon, TheLastTicksAreNotOthersThatRunOn) {
  EXPECT_EQ(partial_deadlock("process P is (snd-msg(m) abs-delay(3) + tau) process Q is rec-msg(m) toolbus(P, Q)"),
            Verdict::holds);
}

// --- Notes.

TEST(SubscriptionSets, CopiesAreDroppedUnlessUnsubscribeCountsThem) {
  const std::string loop = alone("(subscribe(a) + subscribe(b)) * delta");
  EXPECT_EQ(states(loop), 4U);
  EXPECT_FALSE(testing::reference_search(*script(loop).exact(), 100).limits.empty());
  EXPECT_EQ(runs(alone("subscribe(a) . subscribe(a) . unsubscribe(a) . snd-note(a) . rec-note(a)")), Texts{""});
}

TEST(UnreadNotes, OnlyAChildWithoutAReaderAmongItsOffspringIsSparedThem) {
  const std::string parent = alone("subscribe(n) . create(C, X?) . (snd-note(n) . rec-note(n)) * delta");
  EXPECT_EQ(faults("process C is rec-msg(never)\n" + parent), Texts{});
  EXPECT_EQ(
      verdict(R"(process R is rec-note(n) . printf("hit") process C is let I : int in create(R, I?) endlet )" + parent,
              prints_hit),
      Verdict::holds);
}

}  // namespace
}  // namespace ravel::toolbus
