// Bugs that a breadth-first search cannot reach, and the traces that are left of the runs that find them.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "checker/hunting/hunter.hpp"
#include "semantics/cml/language.hpp"
#include "semantics/esterel/language.hpp"
#include "semantics/toolbus/language.hpp"
#include "tests/hunting/subjects.hpp"
#include "tests/support/runs.hpp"

namespace ravel::testing {
namespace {

// The pattern for each number below `count`, as {0}, with its successor in a ring as {1}.
std::string each(int count, std::string_view pattern, std::string_view between = ", ") {
  std::string all;
  for (int number = 0; number < count; ++number) {
    all += std::string(number == 0 ? "" : between) + fmt::format(fmt::runtime(pattern), number, (number + 1) % count);
  }
  return all;
}

struct Hunted {
  Loaded loaded;
  Asked asked;
  std::unique_ptr<const Model> model;

  Hunted(const Language& language, const std::string& text, std::vector<BuiltIn> checks,
         std::string_view properties = "")
      : loaded(load(language, text, {}, &language == &cml::language() ? "model.sml" : "")),
        asked(ask(*loaded.builder, properties, language.positions)) {
    asked.request.built_ins = std::move(checks);
    asked.request.hunting = Hunting::only;
    asked.request.search = {.threads = 2, .max_states = 2'000'000};
  }

  CheckReport report() {
    model = model_for(loaded, asked.request);
    return check(*model, asked.request);
  }

  Trace counterexample() {
    CheckResult result = report().checks.at(0);
    EXPECT_EQ(result.verdict, Verdict::violated);
    return result.trace.value();
  }
};

std::set<std::string> movers_in(const Trace& trace) {
  std::set<std::string> movers;
  for (const Successor& step : trace.steps) {
    for (const Term process : step.label.processes) movers.insert(to_text(process));
  }
  return movers;
}

std::string table_of(int diners) {
  return R"(process Diner(A : int, B : int) is
      (snd-msg(up, A) . snd-msg(up, B) . snd-msg(down, A) . snd-msg(down, B)) * delta
            process Fork(N : int) is (rec-msg(up, N) . rec-msg(down, N)) * delta
            toolbus()" +
         each(diners, "Fork({0}), Diner({0}, {1})") + ")";
}

// Two of the tellers have the same desk.
std::string bank_of(int tellers) {
  return R"(process Desks(Busy : int) is
              let D : int in
                ( rec-msg(sit, D?) . if equal(D, 7) then Busy := add(Busy, 1) else tau fi
                + rec-msg(rise, D?) . if equal(D, 7) then Busy := sub(Busy, 1) else tau fi ) * delta
              endlet
            process Teller(Desk : int) is (tau . snd-msg(sit, Desk) . tau . snd-msg(rise, Desk)) * delta
            toolbus(Desks(0), )" +
         each(tellers, "Teller({0})") + ", Teller(7))";
}

TEST(DeepBugs, ADeadlockOfManyTakesAStepForEachInTheirOrder) {
  for (const std::uint64_t seed : {1, 2}) {
    Hunted table(toolbus::language(), table_of(120), {BuiltIn::deadlock});
    table.asked.request.seed = seed;
    const Trace trace = table.counterexample();
    ASSERT_EQ(trace.steps.size(), 120U);
    EXPECT_TRUE(std::ranges::is_sorted(trace.steps, {}, &Successor::mover));
  }
}

TEST(DeepBugs, ALoopThatSpawnsIsLetFinish) {
  const std::string text = R"(
    open CML SyncVar
    fun diner (a, b) = (mTake a; mTake b; mPut (a, ()); mPut (b, ()); diner (a, b))
    fun main () =
      let val forks = Vector.tabulate (100, fn _ => mVarInit ())
      in Vector.appi (fn (i, fork) => ignore (spawnc diner (fork, Vector.sub (forks, (i + 1) mod 100)))) forks end
    val _ = RunCML.doit (main, NONE))";
  Hunted table(cml::language(), text, {BuiltIn::deadlock});
  table.asked.request.search.max_states = 1;
  EXPECT_EQ(table.counterexample().steps.size(), 200U);
}

TEST(DeepBugs, ABugBetweenTwoOfManyShowsOnlyThoseTwo) {
  const Trace trace = Hunted(toolbus::language(), bank_of(200), {}, "p: always not Desks.Busy > 1").counterexample();
  EXPECT_EQ(movers_in(trace), (std::set<std::string>{"Desks", "Teller[8]", "Teller[201]"}));
  ASSERT_EQ(trace.steps.size(), 6U);
  EXPECT_EQ(trace.steps[0].mover, trace.steps[1].mover);
  EXPECT_EQ(trace.steps[3].mover, trace.steps[4].mover);
}

TEST(DeepBugs, ThreadsThatPlayNoPartAreNotEvenSpawned) {
  const std::string text = R"(
    open CML
    val count = ref 0
    fun clerk () = (count := !count + 1; if !count > 1 then raise Fail "two" else (); count := !count - 1; clerk ())
    fun main () = ignore (List.tabulate (60, fn _ => spawn clerk))
    val _ = RunCML.doit (main, NONE))";
  const Trace trace = Hunted(cml::language(), text, {BuiltIn::error}).counterexample();
  EXPECT_EQ(movers_in(trace).size(), 3U);
  EXPECT_LT(trace.steps.size(), 16U);
}

TEST(DeepBugs, OneRareProcessIsFollowedThroughACrowdOnItsOwnKey) {
  const std::string text = R"(
    process Log is rec-msg(line) * delta
    process Chatter is (snd-msg(line) . tau) * delta
    process Fuse(Left : int) is (snd-msg(line) . Left := sub(Left, div(Left, Left))) * delta
    toolbus(Log, Fuse(150), )" +
                           each(300, "Chatter") + ")";
  const Trace trace = Hunted(toolbus::language(), text, {BuiltIn::error}).counterexample();
  EXPECT_EQ(movers_in(trace), (std::set<std::string>{"Fuse", "Log"}));
  EXPECT_EQ(trace.steps.size(), 302U);
}

TEST(DeepBugs, ACounterClimbsThoughItCanAlwaysBeResetOrShutDown) {
  const std::string text = R"(
    process Gauge(N : int) is
      (rec-msg(more) . N := add(N, 1) + rec-msg(zero) . N := 0 + rec-msg(quit) . shutdown("bye")) * delta
    process User is (snd-msg(more) + snd-msg(zero)) * snd-msg(quit)
    toolbus(Gauge(0), User))";
  EXPECT_EQ(Hunted(toolbus::language(), text, {}, "p: always Gauge.N < 60").counterexample().steps.size(), 120U);
}

TEST(DeepBugs, AHangIsFoundAmongProcessesThatRunOn) {
  const std::string text = R"(
    process Busy(N : int) is (tau . tau) * delta
    process Left is snd-msg(go) . snd-msg(a) . rec-msg(b)
    process Right is rec-msg(go) . snd-msg(b) . rec-msg(a)
    toolbus(Left, Right, )" +
                           each(100, "Busy({0})") + ")";
  const CheckResult hang = Hunted(toolbus::language(), text, {BuiltIn::hang}).report().checks.at(0);
  ASSERT_EQ(hang.verdict, Verdict::violated);
  EXPECT_EQ(hang.stuck.size(), 2U);
  EXPECT_EQ(hang.trace->steps.size(), 1U);
}

TEST(DeepBugs, AFairCycleMovesEachOfManyProcesses) {
  const std::string text = R"(
    process Door is (rec-msg(enter, <int>) . rec-msg(leave)) * delta
    process Guest(N : int) is (snd-msg(enter, N) . snd-msg(leave) . tau) * delta
    process Clock is (tau . tau) * delta
    toolbus(Door, )" + each(20, "Guest({0}), Clock") +
                           ")";
  Hunted door(toolbus::language(), text, {}, "p: always eventually {msg(enter, 3)}");
  door.asked.request.fairness = Fairness::weak;
  const Trace trace = door.counterexample();
  ASSERT_TRUE(trace.loop);
  EXPECT_TRUE(is_fair(*door.model, trace, Fairness::weak));
  EXPECT_LT(trace.steps.size(), 60U);

  door.asked.request.fairness = Fairness::strong;
  door.asked.request.search.max_states = 20'000;
  EXPECT_EQ(door.report().verdict(), Verdict::inconclusive);
}

TEST(DeepBugs, HuntsAloneProveNothingButWhatARunShows) {
  Hunted small(toolbus::language(), "process P is printf(\"a\") toolbus(P)", {BuiltIn::deadlock},
               "seen: reachable {print(\"a\")}\nunseen: reachable {print(\"b\")}\nlive: eventually ended(P)");
  small.asked.request.search.max_states = 1;
  const CheckReport report = small.report();
  for (const CheckResult& result : report.checks) {
    EXPECT_EQ(result.verdict, result.name == "seen" ? Verdict::holds : Verdict::inconclusive) << result.name;
  }
  EXPECT_FALSE(report.search.complete);
  EXPECT_EQ(report.search.limits.size(), 1U);
}

std::string panel_of(int buttons, const std::string& watch) {
  return "module Panel: input Reset, " + each(buttons, "B{0}") + "; output All, Bad;\n loop [" +
         each(buttons, "await B{0}", " || ") + "]; emit All each Reset || " + watch + " end module";
}

TEST(DeepBugs, InputsAreDrawnAndThenLeftOutWhereTheyDoNotMatter) {
  Hunted panel(esterel::language(), panel_of(60, "await 40 B3; await [B5 and not B6]; emit Bad"), {},
               "p: always not Bad");
  const Trace trace = panel.counterexample();
  ASSERT_EQ(trace.steps.size(), 42U);
  EXPECT_EQ(to_text(Term::list(trace.steps[20].label.events)), "[B3]");
  EXPECT_EQ(to_text(Term::list(trace.steps.back().label.events)), "[B5, Bad]");
}

TEST(DeepBugs, DrawnInputsRespectTheRelations) {
  Hunted gate(esterel::language(), R"(module Gate: input A, B, C; relation A # B, C => A; output Bad, Late;
                                      every [(A and B) or (C and not A)] do emit Bad end
                                      || await 30 C; emit Late end module)",
              {}, "late: always not Late\nbad: always not Bad");
  gate.asked.request.keep_going = true;
  gate.asked.request.search.max_states = 5000;
  const CheckReport report = gate.report();
  EXPECT_EQ(report.checks[0].verdict, Verdict::violated);
  EXPECT_EQ(report.checks[1].verdict, Verdict::inconclusive);
}

// --- Beside the search

void expect_the_same_on_any_threads(Hunted& hunted, const CheckReport& on_two) {
  hunted.asked.request.search.threads = 1;
  EXPECT_EQ(digest_of(hunted.report()), digest_of(on_two));
}

TEST(BesideTheSearch, HuntsEndALevelThatWouldNotEnd) {
  Hunted table(toolbus::language(), table_of(400), {BuiltIn::deadlock, BuiltIn::error});
  table.asked.request.hunting = Hunting::light;
  table.asked.request.search = {.threads = 2, .reduce = false};
  const CheckReport report = table.report();
  EXPECT_EQ(report.checks[0].trace.value().steps.size(), 400U);
  EXPECT_EQ(report.checks[1].verdict, Verdict::inconclusive);
  EXPECT_TRUE(report.search.limits.empty());
  expect_the_same_on_any_threads(table, report);
}

TEST(BesideTheSearch, ASmallSearchIsLeftAlone) {
  for (const std::uint64_t max_states : {0, 300}) {
    Hunted table(toolbus::language(), table_of(8), {BuiltIn::deadlock, BuiltIn::error});
    table.asked.request.search = {.threads = 1, .max_states = max_states};
    table.asked.request.hunting = Hunting::off;
    const CheckReport plain = table.report();
    table.asked.request.hunting = Hunting::light;
    EXPECT_EQ(digest_of(table.report()), digest_of(plain));
  }
}

TEST(BesideTheSearch, HuntsKeepToTheirShare) {
  Hunted bank(toolbus::language(), bank_of(30), {BuiltIn::deadlock, BuiltIn::error});
  bank.asked.request.hunting = Hunting::light;
  const std::unique_ptr<const Model> model = model_for(bank.loaded, bank.asked.request);
  Hunter hunter(*model, bank.asked.request, model->initial());
  EXPECT_FALSE(hunter.has_answers_by({work_of_a_small_search - 1, work_of_a_small_search - 1}));
  EXPECT_EQ(hunter.work(), 0U);
  EXPECT_FALSE(hunter.has_answers_by({work_of_a_small_search}));
  EXPECT_GT(hunter.work(), work_of_a_small_search / 20);
  EXPECT_LT(hunter.work(), work_of_a_small_search / 9);
}

// The second instant has 2^60 ways to go.
TEST(BesideTheSearch, AnEsterelSearchStopsWithinAState) {
  for (const Hunting hunting : {Hunting::off, Hunting::light}) {
    Hunted panel(esterel::language(), panel_of(60, "await [B58 and B59]; emit Bad"), {BuiltIn::error},
                 "p: always not Bad");
    panel.asked.request.hunting = hunting;
    panel.asked.request.search = {.threads = 2};
    const CheckReport report = panel.report();
    EXPECT_EQ(report.checks[1].trace.value().steps.size(), 2U);
    EXPECT_TRUE(report.search.limits.empty());
    expect_the_same_on_any_threads(panel, report);
  }
}

TEST(BesideTheSearch, HuntsGetTheirTurnWithinAState) {
  Hunted panel(esterel::language(), panel_of(60, "await All; pause; emit Bad"), {}, "p: always not Bad");
  panel.asked.request.hunting = Hunting::light;
  panel.asked.request.search = {.threads = 2};
  const CheckReport report = panel.report();
  EXPECT_LE(report.checks[0].trace.value().steps.size(), 4U);
  expect_the_same_on_any_threads(panel, report);
}

TEST(Collecting, ListsEachPlaceOnceFromTheSearchAndFromHunts) {
  const std::string text = R"(
    process Early(N : int) is tau . N := div(1, N) + tau
    process Twin(N : int) is tau . N := mod(1, N) + tau
    process Late(Left : int) is (Left := sub(Left, div(Left, Left))) * delta
    process Lonely is tau . snd-msg(anyone) + tau
    process Busy(N : int) is (snd-msg(a) + rec-msg(a) . tau) * delta
    toolbus(Early(0), Twin(0), Twin(0), Late(300), Lonely, )" +
                           each(30, "Busy({0})") + ")";
  Hunted many(toolbus::language(), text, {BuiltIn::hang, BuiltIn::error});
  many.asked.request.collects = many.asked.request.keep_going = true;
  many.asked.request.hunting = Hunting::heavy;
  many.asked.request.search = {.threads = 2, .reduce = false, .max_states = 200'000};
  const CheckReport report = many.report();
  std::multiset<std::string> found;
  for (const CheckResult& finding : report.findings) {
    EXPECT_TRUE(is_a_run(*many.model, finding.trace.value()));
    found.insert(fmt::format("{} {}", finding.name, many.loaded.sources->place(finding.places.at(0)).line));
  }
  EXPECT_EQ(found, (std::multiset<std::string>{"error 2", "error 3", "error 4", "hang 5"}));
  EXPECT_GT(report.search.runs, 0U);
  EXPECT_EQ(report.executed.size() + 1, many.model->statements().size());
}

}  // namespace
}  // namespace ravel::testing
