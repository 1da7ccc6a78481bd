// CML under the explorer and the checker: reduction, fairness and properties.
#include "semantics/cml/language.hpp"
#include "tests/semantics/cml/random_programs.hpp"
#include "tests/semantics/cml/support.hpp"
#include "tests/support/differential.hpp"

namespace ravel::cml {
namespace {

// Of a program that neither deadlocks nor fails.
CheckReport reduced_search(const testing::Loaded& loaded) {
  CheckRequest request;
  request.search.max_states = 20'000;
  CheckReport report = check(*loaded, request);
  EXPECT_EQ(report.verdict(), Verdict::holds);
  return report;
}

TEST(Reduction, KeepsTheVerdictsAndOutcomesOfRandomPrograms) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < testing::seed_count(40); ++seed) {
    const std::string text = RandomPrograms(seed).program();
    const testing::Loaded loaded = sml(text, seed % 4 == 0 ? with_option("urgent") : ModelOptions());
    ASSERT_TRUE(testing::explorers_agree(*loaded, &compared, 600)) << "seed " << seed << "\n" << text;
  }
  EXPECT_GE(compared, testing::seed_count(25));
}

TEST(Reduction, KeepsTheVerdictsOfRandomProperties) {
  testing::VerdictCounts counts;
  for (unsigned seed = 0; seed < testing::seed_count(20); ++seed) {
    const std::string text = RandomPrograms(seed + 1'000'000).program();
    const testing::PropertyTrial trial{
        .seed = seed, .state_atoms = {"!r = 1", "ended(main)", "ended(task)", "ended(task[2])"}, .max_states = 400};
    ASSERT_TRUE(testing::properties_agree(sml(text), trial, counts)) << "seed " << seed << "\n" << text;
  }
  EXPECT_GT(counts.holds, 20U);
  EXPECT_GT(counts.violated, 20U);
  EXPECT_GT(counts.with_fewer_states, 0U);
}

TEST(Reduction, ThirtyIndependentPairsTakeFewStates) {
  const testing::Loaded loaded = threads(R"(
    fun ping (c, n) = if n = 0 then () else (send (c, n); recv c; ping (c, n - 1))
    fun pong (c, n) = if n = 0 then () else (send (c, recv c); pong (c, n - 1))
    fun pair _ = let val c = channel () in spawnc ping (c, 3); spawnc pong (c, 3) end;
    app (sync o joinEvt) (List.tabulate (30, pair)))");
  EXPECT_LT(reduced_search(loaded).search.states, 2000U);
}

TEST(Reduction, ASieveOfThirtyStagesTakesFewStates) {
  ModelOptions options;
  options.arguments = {"113"};
  const testing::Loaded loaded = testing::load_file(language(), testing::project_path("specs/cml/sieve.sml"), options);
  EXPECT_LT(reduced_search(loaded).search.states, 5000U);
}

TEST(Reduction, TheReadersOfAFullIVariableAreIndependent) {
  const testing::Loaded loaded = threads("val go = iVar (); List.tabulate (30, fn _ => spawnc iGet go); iPut (go, 1)");
  EXPECT_LT(reduced_search(loaded).search.states, 100U);
}

TEST(Reduction, AShutdownBeforeDoitEndsTheWholeRun) {
  for (const std::string stop : {"RunCML.shutdown 0", "(CML.yield (); RunCML.shutdown 0)"}) {
    const testing::Loaded loaded =
        sml("val _ = CML.spawn (fn () => " + stop + ") val _ = RunCML.doit (fn () => (), NONE) val _ = print \"a\"");
    EXPECT_TRUE(testing::explorers_agree(*loaded)) << stop;
  }
}

TEST(Reduction, AChannelInAFullIVariableConcernsWhoeverMayReadIt) {
  EXPECT_TRUE(testing::explorers_agree(*threads(R"(val carrier = iVar ()
    fun late () = (yield (); select [sendEvt (iGet carrier, "met"), alwaysEvt ()]);
    let val c = channel () in iPut (carrier, c); spawn late; print (select [recvEvt c, alwaysEvt "alone"]) end)")));
}

TEST(Fairness, AThreadThatIsReadyAgainAndAgainMoves) {
  const char* text = R"(val lock = mVarInit ()
    fun greedy () = (mTake lock; mPut (lock, ()); greedy ());
    spawn greedy; mTake lock; print "in")";
  EXPECT_EQ(verdict_of(threads(text), R"(eventually {print("in")})"), Verdict::holds);
  EXPECT_EQ(verdict_of(threads(text), R"(eventually {print("in")})", Fairness::weak), Verdict::violated);
}

TEST(Fairness, AChannelThatIsEnabledAgainAndAgainIsUsed) {
  const char* text = R"(val a = channel () and b = channel ()
    fun writer () = (select [sendEvt (a, 1), sendEvt (b, 2)]; writer ());
    spawn writer; while true do select [recvEvt a, recvEvt b])";
  EXPECT_EQ(verdict_of(threads(text), "always eventually {msg(a, _)}"), Verdict::holds);
  EXPECT_EQ(verdict_of(threads(text), "always eventually {msg(a, _)}", Fairness::none), Verdict::violated);
}

TEST(Fairness, NothingIsOwedToAChannelForAnEarlierOneOfItsName) {
  const char* text = R"(val skip = channel ()
    fun offer c = select [sendEvt (c, 1), recvEvt skip]
    fun round () = let val c = channel () val t = spawnc offer c
                   in select [wrap (recvEvt c, ignore), sendEvt (skip, ())]; sync (joinEvt t) end;
    while true do round ())";
  EXPECT_EQ(verdict_of(threads(text), "eventually {msg(c, _)}"), Verdict::violated);
}

TEST(Fairness, NothingIsOwedToAThreadForAnEarlierOneOfItsName) {
  const char* text = R"(fun offer c = send (c, 1);
    while true do let val c = channel () in spawnc offer c; select [recvEvt c, alwaysEvt 0] end)";
  EXPECT_EQ(verdict_of(threads(text), "eventually {msg(c, _)}"), Verdict::violated);
}

TEST(Coverage, OnlyWhatNoRunDoesIsCalledUnreached) {
  const testing::Loaded loaded = threads(R"(val v = mVarInit 1 and c = channel ();
    spawnc recv c; send (c, mTake v); if false then print "never" else ())");
  const CheckReport report = reduced_search(loaded);
  ASSERT_EQ(report.unreached.size(), 1U);
  EXPECT_EQ(loaded.sources->text(report.unreached[0]), R"(print "never")");
}

}  // namespace
}  // namespace ravel::cml
