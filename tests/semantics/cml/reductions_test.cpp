// The reductions against the rules alone: the two laws on random programs, and a program against each condition.
#include "semantics/cml/language.hpp"
#include "tests/semantics/cml/random_programs.hpp"
#include "tests/semantics/cml/support.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/reduction_laws.hpp"

namespace ravel::cml {
namespace {

std::size_t states_without(const testing::Loaded& loaded, std::string_view reduction, const Observed& observed = {}) {
  const ReductionSet rest = ReductionSet::all_of(language().reductions).without(reduction);
  return testing::reference_search(*loaded.builder->build(observed, rest), 300).states.size();
}

TEST(ReductionLaws, HoldInSml) {
  const std::vector<std::vector<std::string>> excuses{{}, {"w"}, {"w[1]", "main"}, {"w[1]", "w[2]", "w[3]", "recv"}};
  testing::ReductionLaws laws(language());
  for (unsigned seed = 0; seed < testing::seed_count(24); ++seed) {
    const char* dead_code = "(late := 1; RunCML.shutdown (!r); compareTid (getTid (), spawn yield); recv a)";
    ASSERT_TRUE(laws.hold_for({.text = RandomPrograms(seed).small_program(),
                               .with_dead_code = RandomPrograms(seed).small_program(dead_code),
                               .seed = seed,
                               .state_atoms = {"!r = 1", "!late = 1", "ended(main)", "ended(w)", "ended(w[2])"},
                               .may_block = excuses[seed % excuses.size()],
                               .max_states = 600}));
  }
  EXPECT_TRUE(laws.enough_was_compared({"machine"}));
}

TEST(ReductionLaws, HoldInMiniCml) {
  testing::ReductionLaws laws(language());
  for (unsigned seed = 0; seed < testing::seed_count(15); ++seed) {
    const std::string text = RandomPrograms(seed).mini_term();
    ASSERT_TRUE(laws.hold_for({.text = text,
                               .with_dead_code = "let unused = fn c => spawn (fn () => sync (recvEvt c)) in " + text,
                               .file_name = "model.cml",
                               .seed = seed,
                               .state_atoms = {"ended(main)", "ended(f)"},
                               .max_states = 600}));
  }
  EXPECT_TRUE(laws.enough_was_compared({"private-cells", "tail-doit"}));
}

TEST(Reductions, EachSavesStatesAndHasItsOwnSwitch) {
  const std::vector<std::pair<std::string, std::string>> programs{
      {"dead-values", "let val n = select (map alwaysEvt [1, 2, 3]) in yield (); 0 end"},
      {"private-cells", "yield (); let val n = ref 0 in n := !n + 1 end"},
      {"tail-doit", "RunCML.doit (yield, NONE)"},
      {"reuse-ids", "while true do let val c = channel () in spawnc recv c; send (c, 1) end"},
      {"garbage-collection", "while true do let val v = iVar () in iPut (v, 1) end"},
      {"garbage-collection", "while true do (ref 0; yield ())"},
      {"blocked-threads", "while true do (spawnc recv (channel ()); yield ())"}};
  for (const auto& [reduction, text] : programs) {
    const testing::Loaded loaded = threads(text);
    EXPECT_LT(count_states(loaded), 20U) << reduction;
    EXPECT_GT(states_without(loaded, reduction), count_states(loaded)) << reduction;
  }
}

TEST(Reductions, TheRulesAloneNeverUseANameTwice) {
  const testing::Loaded loaded = threads("fun w () = yield (); app (fn _ => sync (joinEvt (spawn w))) [1, 2, 3]");
  Texts movers;
  for (const auto& state : testing::reference_search(*loaded.exact()).states) {
    for (const auto& edge : state.edges) movers.insert(to_text(edge.label.processes[0]));
  }
  EXPECT_EQ(movers, (Texts{"main", "w", "w[2]", "w[3]"}));
}

TEST(ReuseIds, AnExcuseForOneThreadDoesNotPassToTheNextOfItsName) {
  const char* text = "fun w e = sync e; sync (joinEvt (spawnc w (alwaysEvt ()))); spawnc w never";
  EXPECT_EQ(deadlock_verdict(threads(text), {"w[1]"}), Verdict::violated);
  EXPECT_EQ(deadlock_verdict(threads(text), {"w[2]"}), Verdict::holds);
}

TEST(ReuseIds, EachParentCountsItsOwnChildren) {
  const char* text = "fun w () = sync never fun boss () = spawn w; app (fn _ => sync (joinEvt (spawn boss))) [1, 2]";
  EXPECT_EQ(deadlock_verdict(threads(text), {"boss/w[1]"}), Verdict::holds);
  EXPECT_EQ(deadlock_verdict(threads(text), {"boss[1]/w"}), Verdict::violated);
}

TEST(ReuseIds, NumbersAboveThoseThatAreNamedAreStillUsedAgain) {
  const testing::Loaded loaded = threads("fun w () = yield (); while true do sync (joinEvt (spawn w))");
  EXPECT_LT(states_without(loaded, "", {.may_block = {"w[3]"}}), 20U);
}

TEST(ReuseIds, AFunctionThatNothingCallsDoesNotSwitchItOff) {
  EXPECT_LT(count_states(threads("fun log t = print (tidToString t); while true do sync (joinEvt (spawn yield))")),
            10U);
}

TEST(ReuseIds, ThreadNamesThatAreReadDoNotComeBackInASecondDoit) {
  EXPECT_EQ(outcomes(threads(R"(fun w () = print (tidToString (getTid ()));
                                app (fn _ => ignore (RunCML.doit (fn () => spawn w, NONE))) [1, 2]; print ".")")),
            prints({"[w][w[2]]."}));
}

TEST(BlockedThreads, OneThatIsExcusedByNumberStandsForNoOther) {
  const char* text = "fun w c = recv c; app (fn _ => (spawnc w (channel ()); yield ())) [1, 2, 3, 4, 5]";
  EXPECT_EQ(deadlock_verdict(threads(text), {"w[1]", "w[2]", "w[3]", "w[4]"}), Verdict::violated);
  EXPECT_EQ(deadlock_verdict(threads(text), {"w"}), Verdict::holds);
}

TEST(BlockedThreads, ThoseThatDoitAbandonsInALoopDoNotPileUp) {
  EXPECT_LT(count_states(threads("while true do RunCML.doit (fn () => (spawnc recv (channel ()); sync never), NONE)")),
            30U);
}

TEST(PrivateCells, APropertySeesThatAThreadEndsAfterItsLastUseOfOne) {
  const char* text = R"(fun w () = let val n = ref 0 in print "a"; n := 1 end; spawn w)";
  EXPECT_EQ(verdict_of(threads(text), R"(always ({print("a")} implies ended(w)))"), Verdict::violated);
}

TEST(PrivateCells, APropertySeesThatARefIsBoundAfterTheUseOfOne) {
  const char* text = R"(val _ = print "a" val x = ref (!(ref 1)))";
  EXPECT_EQ(verdict_of(sml(text), R"(always ({print("a")} implies !x = 1))"), Verdict::violated);
  EXPECT_EQ(verdict_of(sml("val x = ref (!(ref 1))"), "always !x = 1"), Verdict::holds);
}

TEST(PrivateCells, WeakFairnessSeesThatAThreadIsAwayWhileItUsesOne) {
  const std::string client = R"(val c = channel (); spawn (fn () => send (c, 1)); while true do )";
  const std::string offer = "select [recvEvt c, alwaysEvt 0]";
  EXPECT_EQ(verdict_of(threads(client + offer), "eventually {msg(c, 1)}", Fairness::weak), Verdict::holds);
  EXPECT_EQ(verdict_of(threads(client + "(!(ref 0); " + offer + ")"), "eventually {msg(c, 1)}", Fairness::weak),
            Verdict::violated);
}

TEST(PrivateCells, PartialDeadlockSeesAThreadThatStillUsesOne) {
  EXPECT_EQ(partial_deadlock_verdict(threads("spawn (fn () => sync never); !(ref 0)")), Verdict::violated);
  EXPECT_EQ(partial_deadlock_verdict(threads("spawn (fn () => sync never); 0")), Verdict::holds);
}

TEST(TailDoit, ATotalDeadlockWithinItIsNoPartialOne) {
  const std::string block = "spawn (fn () => sync never)";
  EXPECT_EQ(partial_deadlock_verdict(threads("RunCML.doit (fn () => " + block + ", NONE)")), Verdict::holds);
  EXPECT_EQ(partial_deadlock_verdict(threads(block + "; RunCML.doit (fn () => (), NONE)")), Verdict::violated);
}

TEST(TailDoit, ARefThatIsBoundAfterDoitIsSeen) {
  EXPECT_EQ(verdict_of(threads("RunCML.doit (yield, NONE); val x = ref 5"), "always not !x = 5"), Verdict::violated);
}

TEST(TailDoit, AStatusBesideSuccessAndFailureIsTried) {
  const std::string run = "val status = RunCML.doit (fn () => RunCML.shutdown 7, NONE);";
  EXPECT_EQ(first_run(sml(run + "case status of 7 => raise Div | _ => ()")), "uncaught exception Div");
  EXPECT_EQ(first_run(sml(run + "if status > 1 then raise Div else ()")), "uncaught exception Div");
}

TEST(TailDoit, AStatusIsSeenInsideAValueThatIsCompared) {
  const std::string run = "val status = RunCML.doit (fn () => RunCML.shutdown 7, NONE);";
  EXPECT_EQ(first_run(sml(run + "if (status, 0) = (3 + 4, 0) then raise Div else ()")), "uncaught exception Div");
  EXPECT_EQ(first_run(sml(run + "if [3 + 4] <> [status] then () else raise Div")), "uncaught exception Div");
}

// With all reductions, with none, and without each.
void expect_channel_named(const std::string& name, const std::string& text) {
  const testing::Loaded loaded = threads(text);
  CheckRequest request = testing::ask(*loaded.builder, "property: always not {msg(" + name + ", 1)}").request;
  request.search = {.threads = 1, .reduce = false, .max_states = 1000};
  const ReductionSet all = ReductionSet::all_of(language().reductions);
  std::vector<ReductionSet> sets{all, ReductionSet()};
  for (const Reduction& each : language().reductions) sets.push_back(all.without(each.name));
  for (const ReductionSet& reductions : sets) {
    const auto model = loaded.builder->build(observed_by(request), reductions);
    EXPECT_EQ(check(*model, request).verdict(), Verdict::violated) << text;
  }
}

TEST(TailDoit, AValWithinTheFunctionNamesAChannel) {
  const std::string use = "let val first = hd links in spawnc recv first; send (first, 1) end";
  const std::string start = "val links = [channel ()] ";
  const std::string run = " val status = RunCML.doit (main, NONE)";
  const std::string program = start + "fun main () = " + use + run;
  expect_channel_named("first", program);
  expect_channel_named("first", program + " val _ = OS.Process.exit status");
  expect_channel_named("first", program + " val late = ref 0");
  expect_channel_named("first", start + "fun main () = (yield (); " + use + ")" + run);
  expect_channel_named("first", start + "val kept = ref links fun main () = " + use + run);
  expect_channel_named("first", program + " val late = ref links");
  expect_channel_named("first",
                       start + "fun main () = (" + use + "; RunCML.shutdown 7)" + run + " val ok = status = 0");
  expect_channel_named("links", program + " val _ = print \"done\"");
}

TEST(TailDoit, ARefThatIsBoundAfterwardsHasWhatTheFunctionWrote) {
  const char* text = "val cells = [ref 0] val _ = RunCML.doit (fn () => hd cells := 1, NONE) val [late] = cells";
  EXPECT_EQ(verdict_of(threads(text), "eventually !late = 1"), Verdict::holds);
}

TEST(PrivateCells, AValAfterTheirUseNamesWhatATopLevelRefHolds) {
  const std::string start = "val _ = print \"a\" val links = [channel ()] val kept = ref links val _ = !(ref 0) ";
  const std::string use = "let val first = hd links in spawnc recv first; send (first, 1) end";
  expect_channel_named("first", start + "val _ = " + use);
  expect_channel_named("first", start + "val _ = RunCML.doit (fn () => " + use + ", NONE)");
  expect_channel_named("links", start + "val _ = yield () val _ = " + use);
}

TEST(PrivateCells, ACellThatATopLevelRefHasJustTakenIsShared) {
  const char* text = R"(val _ = print "a" val cells = Array.array (1, ref 0) val kept = ref cells
                        val _ = Array.update (cells, 0, ref 2) val late = Array.sub (cells, 0) val seen = ref (!late))";
  EXPECT_EQ(verdict_of(threads(text), "eventually !seen = 2"), Verdict::holds);
}

TEST(TailDoit, ADoitWithinItIsStillAnError) {
  EXPECT_EQ(first_run(sml("val _ = RunCML.doit (fn () => RunCML.doit (fn () => (), NONE), NONE)")),
            "RunCML.doit is called while CML is running");
}

}  // namespace
}  // namespace ravel::cml
