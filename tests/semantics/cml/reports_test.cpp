// What users are shown of states and faults, and what properties read.
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

// "thread line: what"
Texts waits_at_end(const testing::Loaded& loaded) {
  Texts all;
  for (const ProcessView& process : loaded->view(first_end(loaded)).processes) {
    for (const Wait& wait : process.waits) {
      all.insert(process.name + " " + std::to_string(loaded.sources->place(wait.where).line) + ": " + wait.what);
    }
  }
  return all;
}

// Every value that the probe has in some state; "unset" for none.
Texts readings(const testing::Loaded& loaded, const StateName& name) {
  const Term probe = loaded.builder->probe(name);
  if (!probe) return {"unknown"};
  const auto model = loaded.observing({.names = {name}});
  Texts all;
  for (const auto& state : testing::reference_search(*model).states) {
    std::string value = "unset";
    for (const Term component : state.configuration) {
      if (const Term found = as_observation(*model)->read(probe, component)) value = to_text(found);
    }
    all.insert(value);
  }
  return all;
}

TEST(Reports, ADeadlockNamesEachThreadItsLineAndWhatItOffers) {
  EXPECT_EQ(waits_at_end(threads(R"(val a = channel () and b = channel () and v = iVar ()
    fun talker () = select [sendEvt (a, SOME 1), wrap (recvEvt b, ignore)]
    fun reader () = app iGet [v]
    val t = spawn talker; spawn reader; spawn (fn () => sync never);
    sync (joinEvt t))")),
            (Texts{"main 5: joinEvt talker", "talker 2: send (a, SOME(1))", "talker 2: recv b", "reader 3: iGet v",
                   "sync 4: never"}));
}

TEST(Reports, AThreadShowsTheVariablesThatItStillNeeds) {
  const testing::Loaded loaded = threads("fun f (used, dead, own) = (sync never; own := used); f (1, 2, ref 3)");
  EXPECT_EQ(loaded->view(first_end(loaded)).processes.at(0).variables,
            (std::vector<Binding>{{"used", "1"}, {"own", "ref 3"}}));
}

TEST(Reports, AnUncaughtExceptionIsShownWhereItWasRaised) {
  EXPECT_EQ(faults(sml("exception Odd of int\nfun f n =\n  raise Odd n\nval _ = f 3 handle Div => 0")),
            Texts{"3:3: uncaught exception Odd(3)"});
  EXPECT_EQ(faults(sml("fun f 0 = 0\nval _ = f 1")), Texts{"1:7: uncaught exception Match"});
  EXPECT_EQ(faults(sml("val x = 1\nval SOME y = NONE")), Texts{"2:5: uncaught exception Bind"});
}

TEST(Reports, WhatTheLibraryRaisesIsShownAtTheUsersCall) {
  EXPECT_EQ(faults(sml("fun f l =\n  map hd l\nval _ = f [[]]")), Texts{"2:3: uncaught exception Empty"});
  EXPECT_EQ(faults(sml("val _ = 4611686018427387903 + 1")), Texts{"1:9: uncaught exception Overflow"});
}

TEST(Reports, AWrongTypeIsAnErrorThatNoHandlerCatches) {
  EXPECT_EQ(faults(sml(R"(val _ = (1 + "a") handle _ => 0)")),
            Texts{R"(1:10: wrong type: expected an integer, found "a")"});
  EXPECT_EQ(first_run(sml("val _ = ! 3")), "wrong type: expected a ref, found 3");
  EXPECT_EQ(first_run(sml("val _ = #b {a = 1}")), "wrong type: expected a record with the field 'b', found (a = 1)");
  EXPECT_EQ(first_run(sml("val _ = if 0 then 1 else 2")), "wrong type: expected true or false, found 0");
}

TEST(Reports, AThreadThatComputesWithoutEndMeetsALimitThatNamesIt) {
  const testing::Loaded loaded = threads("fun spin n = spin n; spawnc spin 0", with_option("max-calls", "500"));
  EXPECT_EQ(testing::reference_search(*loaded).limits,
            Texts{"thread spin makes more than 500 function calls without a step (--max-calls)"});
}

TEST(Reports, OnlyTheAssumptionsOfWhatAProgramUsesAreListed) {
  EXPECT_TRUE(sml("val _ = Time.fromSeconds 1")->assumptions().empty());
  EXPECT_EQ(sml("val _ = Timer.checkRealTimer ()")->assumptions(),
            std::vector<std::string>{"clocks and timers always read zero"});
}

TEST(Probes, ATopLevelRefIsReadInEveryStateEvenAfterItsLastUse) {
  const char* text = R"(val x = ref 0 structure S = struct val y = ref [true] end
                        val _ = (x := 1; x := 2; print "a"; RunCML.shutdown 0))";
  EXPECT_EQ(readings(sml(text), {"!", "x"}), (Texts{"0", "1", "2"}));
  EXPECT_EQ(readings(sml(text), {"!", "S", 1, "y"}), Texts{"[true]"});
  EXPECT_EQ(readings(sml(text), {"!", "z"}), Texts{"unknown"});
}

TEST(Probes, ATopLevelRefMayComeFromAFunction) {
  EXPECT_EQ(readings(threads("fun make () = let val r = ref 0 in spawn (fn () => r := 1); r end val x = make ()"),
                     {"!", "x"}),
            (Texts{"unset", "0", "1"}));
}

TEST(Probes, EndedCountsThreadsEvenWhereTheyShareAName) {
  const char* text = "fun w () = yield (); app (fn _ => sync (joinEvt (spawn w))) [1, 2]";
  EXPECT_EQ(readings(threads(text), {"ended", "w", 2}), (Texts{"unset", "false", "true"}));
  EXPECT_EQ(readings(threads(text), {"ended", "w", 3}), Texts{"unset"});
  EXPECT_EQ(readings(threads(text), {"ended", "main"}), (Texts{"false", "true"}));
  EXPECT_EQ(readings(threads(text), {"ended", "v"}), Texts{"unknown"});
}

}  // namespace
}  // namespace ravel::cml
