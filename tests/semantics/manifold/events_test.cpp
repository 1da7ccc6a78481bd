// Version 1.0: events, blocks, manners, names and parameters (4.4, 4.5, 5.1 to 5.11).
#include "tests/semantics/manifold/support.hpp"

namespace ravel::manifold {
namespace {

Outcomes run(const std::string& body, const std::string& definitions = "") {
  return outcomes(script(body, definitions));
}

const std::string raiser = "raiser() { start: raise e. }\n";
const std::string quiet = "quiet() { start: halt. }\n";

TEST(Events, AManifoldStartsAtStartAndEndsWithItsBlock) {
  EXPECT_EQ(outcomes("main() { /* one */ event e. e: \"b\" -> sysoutput(). start: \"a\" -> sysoutput(). // two\n }"),
            prints({"a"}));
}

TEST(Events, TheSearchIsCircularFromTheCurrentBlock) {
  EXPECT_EQ(run("do f. e: 1 -> p. f: do e. e: 2 -> p."), prints({"2"}));
  EXPECT_EQ(run("do f. e: 1 -> p. e: 2 -> p. f: do e."), prints({"1"}));
}

TEST(Events, PendingEventsAreChosenInAnyOrder) {
  EXPECT_EQ(run("(do e, do f). e: halt. f: 1 -> p; halt."), prints({"", "1"}));
}

TEST(Events, LabelsFilterByNameAndBySource) {
  const std::string declared = "(activate w, w). process w, u is raiser. ";
  EXPECT_EQ(run(declared + "e.u: 1 -> p. f.w: 2 -> p. e.w: 3 -> p.", raiser), prints({"3"}));
  EXPECT_EQ(run(declared + "death: ignore. *.u: 1 -> p. *.w: 2 -> p.", raiser), prints({"2"}));
  EXPECT_EQ(run("do g. e, g: 1 -> p."), prints({"1"}));
  EXPECT_EQ(run("do g. *: event_name -> p."), prints({"g"}));
}

TEST(Events, AnEventFromOutsideThePreemptionSetIsSavedForALaterBlock) {
  const std::string text = "(activate w, activate u, u). process w is raiser. process u is quiet. e.w: 1 -> p.  ";
  const std::string others = raiser + quiet;
  EXPECT_EQ(run(text, others), prints({""}));
  EXPECT_EQ(run(text + "death.u: w.", others), prints({"1"}));
}

TEST(Events, APermanentSourcePreemptsEveryBlock) {
  EXPECT_EQ(run("activate w; void. process w is raiser. e: 1 -> p.", raiser), hangs_after({""}));
  EXPECT_EQ(run("activate w; void. process w is raiser. permanent w. e: 1 -> p.", raiser), prints({"1"}));
  EXPECT_EQ(
      run("activate w; m(). e: 1 -> p.", raiser + "process w is raiser. permanent w. manner m() { start: void. }"),
      prints({"1"}));
}

TEST(Events, ABlockIsImmuneToItsLabelUnlessItSaysDo) {
  const std::string twice = "twice() { start: raise e; raise e. }";
  EXPECT_EQ(run("(activate w, w). process w is twice. e: (w, 1 -> p).", twice), prints({"1"}));
  EXPECT_EQ(run("x = 0; do e. e: x = x + 1; p = x; if(x < 3, do e)."), prints({"123"}));
}

TEST(Events, OccurrencesFromOneSourceOverrideEachOther) {
  const std::string twice = "twice() { start: raise e; raise e; raise f. }";
  EXPECT_EQ(run("(activate w, w). process w is twice. e: save. f: m().",
                twice + "manner m() process w dynamic. { start: w. e: 1 -> p; do start. }"),
            prints({"1"}));
}

TEST(Events, IgnoreClearsAnEventAndSaveKeepsIt) {
  const std::string inner = "manner m() { start: 0 -> p. e: 1 -> p. }";
  EXPECT_FALSE(shown_events(script("do e; m(). e: ignore.", inner)).contains("print(\"1\")"));
  EXPECT_TRUE(shown_events(script("do e; m(). e: save.", inner)).contains("print(\"1\")"));
}

TEST(Events, DeathComesBeforeOrdinaryEventsAndMayPreempt) {
  EXPECT_EQ(run("(activate w, w, void). process w is quiet. death.w: 1 -> p.", quiet), prints({"1"}));
  const std::string both_pending =
      "(activate w, after(w)); do f. process w is raiser. e.w: halt. f: w. death.w: 1 -> p.";
  EXPECT_FALSE(
      shown_events(script(both_pending, raiser + "after(q) process q. { start: q. }")).contains("handle(main, e, w)"));
}

TEST(Events, TheActionsOfAGroupHappenInAnyOrder) {
  const std::string listener = "listener() { permanent parent. start: void. e: 1 -> p. } ";
  EXPECT_EQ(run("(activate w, raise e). process w is listener.", listener),
            (Outcomes{{"", "deadlock"}, {"1", "terminated"}}));
  EXPECT_EQ(run("activate w; raise e. process w is listener.", listener), prints({"1"}));
  EXPECT_EQ(run("(activate w(1), activate w(2)). process w is show.", "show(n) process n. { start: n -> p. }"),
            prints({"1", "2"}));
}

TEST(Events, EventNameAndEventSourceTellWhyABlockWasEntered) {
  EXPECT_EQ(run("(activate w, w). process w is raiser. e: event_name -> p; event_source -> p; event_source == &w -> p; "
                "event_source == atomic_source -> p.",
                raiser),
            prints({"ewtruefalse"}));
}

TEST(Sequences, AnEventTakesPrecedenceOverTheSemicolon) {
  EXPECT_EQ(run("1 -> p; 2 -> p; 3 -> p."), prints({"123"}));
  EXPECT_EQ(run("1 -> p; do e; 2 -> p. e: 3 -> p."), prints({"13"}));
  EXPECT_EQ(run("1 -> p; 2 -> p. returned: 3 -> p."), prints({"123"}));
}

TEST(Termination, TerminateHasADefaultHandlerThatABlockOverrides) {
  const auto with = [](const std::string& block) {
    return run("activate w; deactivate w; w. process w is idle.", "idle() { start: void. " + block + " }");
  };
  EXPECT_EQ(with(""), prints({""}));
  EXPECT_EQ(with("terminate: 1 -> p."), prints({"1"}));
  EXPECT_EQ(with("terminate: ignore."), hangs_after({""}));
  EXPECT_EQ(with("terminate: do e. e: 2 -> p."), prints({"2"}));
}

TEST(Termination, TheBlockOfTerminateHearsNothing) {
  EXPECT_EQ(run("do terminate. process w is raiser. terminate: (activate w, w); 1 -> p. e: 2 -> p.", raiser),
            prints({"1"}));
}

TEST(Termination, ShutdownAsksAllAndCancelEndsAll) {
  const std::string stubborn = "idle() { start: void. terminate: ignore. } plain() { start: void. }";
  EXPECT_EQ(run("(activate w, 1 -> p); shutdown; void. process w is plain.", stubborn), prints({"1"}));
  EXPECT_EQ(run("activate w; shutdown. process w is idle.", stubborn), hangs_after({""}));
  EXPECT_EQ(run("activate w; cancel; void. process w is idle.", stubborn), prints({""}));
}

TEST(Termination, RaisedTerminateAndAbortReachTheObservers) {
  const std::string watcher = "watcher() { start: (parent, void). } stranger() { start: void. }";
  for (const std::string event : {"terminate", "abort"}) {
    EXPECT_EQ(run("activate w; raise " + event + ". process w is watcher.", watcher), prints({""}));
    EXPECT_EQ(run("activate w; raise " + event + ". process w is stranger.", watcher), hangs_after({""}));
  }
}

TEST(Termination, HaltEndsTheManifoldFromInsideAManner) {
  EXPECT_EQ(run("m(); 2 -> p.", "manner m() { start: 1 -> p; halt. }"), prints({"1"}));
}

TEST(Termination, TheDirectiveEndsAChildWithItsParent) {
  const std::string program = "idle() { start: void. } main() { process w is idle. start: activate w. }";
  EXPECT_EQ(outcomes(program), hangs_after({""}));
  EXPECT_EQ(outcomes("pragma terminate_on_death_of_parent.\n" + program), prints({""}));
  EXPECT_EQ(outcomes("#pragma terminate_on_death_of_parent\n" + program), prints({""}));
}

TEST(Termination, MainTakesTheWordsOfTheCommandLine) {
  EXPECT_EQ(outcomes("main(a, b) process a, b. { process p is sysoutput. start: activate p; a -> p; b -> p; a -> p. }",
                     {.arguments = {"w"}}),
            prints({"ww"}));
}

TEST(Manners, AMannerReturnsToWhatFollowsItsCall) {
  EXPECT_EQ(run("m(); 3 -> p.", "manner m() { start: 1 -> p; return; 2 -> p. }"), prints({"13"}));
  EXPECT_EQ(run("m(). returned: 2 -> p.", "manner m() { start: 1 -> p. }"), prints({"12"}));
  EXPECT_EQ(run("m(). returned: save.", "manner m() { start: 1 -> p. }"), prints({"1"}));
  EXPECT_EQ(run("m(); 3 -> p.", "manner m() { start: k(return); 1 -> p. } manner k(h) group h. { start: h; 2 -> p. }"),
            prints({"3"}));
}

TEST(Manners, AHandlerOfTheCallerAbandonsTheManner) {
  EXPECT_EQ(run("m(); 1 -> p. e: do f. f: 2 -> p.", "manner m() { start: do e. f: 3 -> p. }"), prints({"2"}));
  EXPECT_EQ(run("m(); 1 -> p. f: 2 -> p.", "manner m() { start: do f. f: 3 -> p. }"), prints({"31"}));
}

TEST(Manners, AMannerMayCallItself) {
  EXPECT_EQ(run("down(3).", "manner down(n) process n. { start: if(n > 0, p = n; down(n - 1); p = n). }"),
            prints({"321123"}));
  EXPECT_EQ(testing::reference_search(*loaded(script("m().", "manner m() { start: m(). }"))).limits,
            Texts{"manner calls would nest more than 64 deep (--max-instances)"});
}

TEST(Manners, DynamicNamesBindInTheChainOfCallers) {
  const std::string manners =
      "manner inner() process q dynamic. event h dynamic. port out v dynamic. { start: 1 -> q; 2 -> v; do h. }"
      "manner outer() { start: inner(). } manner shadow() { process q is pass. start: inner(). }";
  const std::string rest = "process q is sysoutput. process v is variable. event h. h: p = v.";
  EXPECT_EQ(run("(activate q, activate v); outer()." + rest, manners), prints({"12", "21"}));
  EXPECT_EQ(run("(activate q, activate v); shadow()." + rest, manners), prints({"2"}));
}

TEST(Manners, AnUnresolvedNameIsVoidAndRaisesAnEvent) {
  EXPECT_EQ(run("m(). unresolved: getunit(error) -> p.", "manner m() process q dynamic. { start: q. }"),
            prints({"'q' is not declared in any caller\n"}));
  EXPECT_EQ(run("m().", "manner m() process q dynamic. { start: q. }"), hangs_after({""}));
}

TEST(Manners, APortInALabelMustBeLocal) {
  const std::string manner =
      "manner m(i) port in i. { start: (guard(input, e), 1 -> self.input, void). e.i: 2 -> p. needlocalport: 3 -> p. }";
  EXPECT_EQ(run("m(input).", manner), prints({"2"}));
  EXPECT_EQ(run("m(x).", manner), prints({"3"}));
}

// The figure of 5.8.3: Y and Z use the global e, U and V share a public one, and W and X have one each.
TEST(Scopes, FourEventsAreCalledE) {
  const auto declared = [](char name, const std::string& formals, const std::string& blocks) {
    const bool is_public = name == 'U' || name == 'V';
    const bool is_private = name == 'W' || name == 'X';
    return name + formals + (is_public ? " event e. {" : is_private ? " { event e." : " {") + blocks + "}\n";
  };
  Texts hear;
  for (const char speaker : {'U', 'W', 'Y'}) {
    for (const char listener : {'V', 'X', 'Z'}) {
      const std::string text = declared(speaker, "()", "start: raise e.") +
                               declared(listener, "()", std::string("start: ") + speaker + "(). e: 1 -> p.");
      if (run(std::string(1, listener) + "().", text) == prints({"1"})) hear.insert({speaker, listener});
    }
  }
  EXPECT_EQ(hear, (Texts{"UV", "YZ"}));
  EXPECT_EQ(run("W(true).", "W(top) process top. { event e. start: if(top, W(false), raise e). e: 1 -> p. }"),
            prints({""}));
}

TEST(Scopes, ALabelMayNameThePublicEventOfAnotherDefinition) {
  EXPECT_EQ(run("(activate w, w). process w is job. done.w: 1 -> p.", "job() event done. { start: raise done. }"),
            prints({"1"}));
}

TEST(Scopes, ImportAndExportLinkFiles) {
  const std::string library =
      "extern event go. event local. export job(n) process n. port out o. event done. { start: n -> o; raise done; "
      "raise local; raise go. }";
  const auto user = [](const std::string& label) {
    return "extern event go. event local. job(n) process n. port out o. event done. import.\n"
           "main() { process w is job. start: (activate w(7), w). " +
           label + ": 1 -> sysoutput(). }";
  };
  EXPECT_EQ(testing::reference_outcomes(*loaded_files({library, user("go")})), prints({"1"}));
  EXPECT_EQ(testing::reference_outcomes(*loaded_files({user("done"), library})), prints({"1"}));
  EXPECT_EQ(testing::reference_outcomes(*loaded_files({library, user("local")})), prints({""}));
  EXPECT_TRUE(has_text(loaded_files({"job(n) process n. { start: halt. }", user("go")}).messages,
                       "none of the files given exports 'job(process)'"));
}

// The example of 5.5.
TEST(Overloading, AnExactMatchWinsAndTwoConversionsAreAmbiguous) {
  const std::string types[] = {"process a. port in b.", "process a. port out b.", "port in a. process b.",
                               "port out a. process b."};
  const auto manner = [](const std::string& declarations, int shown) {
    return "manner m(a, b) " + declarations + " { start: " + std::to_string(shown) + " -> p. }\n";
  };
  for (int first = 0; first < 4; ++first) {
    EXPECT_EQ(run("m(x, y).", manner(types[first], first) + manner("group a, b.", 8)), prints({std::to_string(first)}));
    for (int second = 0; second < first; ++second) {
      const std::string both = manner(types[first], first) + manner(types[second], second);
      EXPECT_TRUE(has_text(messages_of(script("m(x, y).", both)), "m(process, process) is ambiguous"));
      EXPECT_EQ(run("m(x, y).", both + manner("process a, b.", 9)), prints({"9"}));
    }
  }
  EXPECT_EQ(run("m(x, y).", manner("group a, b.", 8)), prints({"8"}));
}

TEST(Activation, ActivateAndDeactivateTellWhetherTheyHadAnEffect) {
  EXPECT_EQ(run("deactivate w -> p; activate w -> p; activate w -> p; deactivate w -> p; w; activate w -> p. process w "
                "is pass."),
            prints({"falsetruefalsetruefalse"}));
}

TEST(Activation, EachEncounterMakesANewInstance) {
  EXPECT_EQ(run("twice(show(1)).", "show(n) process n. { start: n -> p. } manner twice(h) group h. { start: h; h. }"),
            prints({"11"}));
  EXPECT_EQ(run("down(2).", "down(n) process n. { start: p = n; if(n > 0, down(n - 1)). }"), prints({"210"}));
}

TEST(Activation, AParameterWithASignatureCanBeActivated) {
  const std::string show =
      "show(n) process n. { start: n -> p. } manner begin(q) process q(process). { start: activate q(5). }";
  EXPECT_EQ(run("begin(w). process w is show(process).", show), prints({"5"}));
}

TEST(Parameters, AManifoldTakesEventsPortsAndProcesses) {
  const std::string copier =
      "copy(from, to, over) port in from. port out to. event over. { start: to = from; raise over. }";
  EXPECT_EQ(run("x = 4; copy(x, p, h). event h. h: 5 -> p.", copier), prints({"45"}));
  EXPECT_EQ(run("x = 4; copy(x + 1, p, noevent).", copier), prints({"5"}));
  EXPECT_EQ(run("(copy(input, p, noevent), 6 -> self.input).", copier), prints({"6"}));
}

TEST(Parameters, AMannersParameterIsNotEvaluatedUntilItIsUsed) {
  const std::string show =
      "show() { start: 1 -> p. } manner never(q, h, k) process q. group h. manner k. { start: 2 -> p. }";
  EXPECT_EQ(run("never(show(), 3 -> p, (4 -> p; 5 -> p)).", show), prints({"2"}));
  EXPECT_EQ(
      run("again(show(), (4 -> p; 5 -> p)).", show + "manner again(q, k) process q. manner k. { start: q; q; k; k. }"),
      prints({"14545"}));
}

// The example of 5.10.2.
TEST(Parameters, ExtraParenthesesCloseAGroup) {
  const std::string manner = "manner m(G) group G. { start: 1 -> G -> p. }";
  EXPECT_TRUE(includes(shown_events(script("m(-> q ->). process q is pass.", manner), "connect"),
                       {"connect(1, q.input)", "connect(q.output, p.input)"}));
  EXPECT_EQ(shown_events(script("m(q). process q is pass.", manner), "connect").size(), 2U);
  EXPECT_EQ(shown_events(script("m((-> q ->)). process q is pass.", manner), "connect"), Texts());
}

// The example of 5.10, without the manner that it passes to a process against 5.10.1.
TEST(Parameters, OnlyTheParametersOfMannersAreInThePreemptionSet) {
  const std::string definitions = raiser +
                                  "process q, a, b, c, d, t, z, v, w is raiser."
                                  "manner m(i, j, k, l) manner i. process j, l. group k. { start: void. } manner n(i, "
                                  "j, k) process i, k. manner j. { start: void. }"
                                  "manner r(i, j) process i, j. { start: void. } P(i, j) process i, j. { start: void. "
                                  "} S(i) process i. { start: void. }";
  Texts preempting;
  for (const std::string source : {"q", "a", "b", "c", "d", "t", "z", "v", "w"}) {
    if (run("activate " + source + "; m(n(q, r(a, b), P(c, d)), S(t), z -> v, w). e: halt.", definitions) ==
        prints({""}))
      preempting.insert(source);
  }
  EXPECT_EQ(preempting, (Texts{"q", "a", "b", "z", "v", "w"}));
}

TEST(References, DerefBindsProcessesPortsAndEventsInOrder) {
  const std::string user =
      "user() { process q deref input. port out o deref input. event h deref input. start: 1 -> q; 2 -> o; raise h. }";
  EXPECT_EQ(run("activate w; &p -> w; &self.input -> w; &h -> w; w. process w is user. event h. h: p = getunit(input).",
                user),
            prints({"12"}));
}

TEST(References, AnIncompatibleUnitGivesTheDefaultAndAnEvent) {
  for (const std::string declared : {"process q", "process q(event)", "event q", "port in q"}) {
    const std::string unit = declared == "process q" ? "5" : declared == "port in q" ? "&output" : "&x";
    EXPECT_EQ(run(unit + " -> user().", "user() { " + declared + " deref input. start: void. badrefunit: 1 -> p. }"),
              prints({"1"}))
        << declared;
  }
}

TEST(References, AReferenceOpensAPrivatePort) {
  const std::string owner = "owner() { port in secret. start: &self.secret -> output; p = getunit(secret). }";
  EXPECT_EQ(run("activate w; m(w). process w is owner.",
                owner + "manner m(q) process q. { port out o deref q. start: 9 -> o. }"),
            prints({"9"}));
}

TEST(GarbageCollection, ALoopOfImplicitActivationsIsFinite) {
  EXPECT_EQ(count_states("event e. w() { start: halt. } main() { start: do e. e: w(); do e. }", atomic_groups()), 7U);
  EXPECT_LT(
      count_states(
          "w() { process n is pass. start: activate n; 1 -> n. } main() { start: 1 + 1 -> void; w(); do start. }"),
      500U);
}

TEST(GarbageCollection, InstancesThatPileUpMeetALimit) {
  const testing::Loaded program =
      loaded("w() { start: void. } main() { start: (w(), do start). }", with_option("max-instances", "3"));
  EXPECT_EQ(testing::reference_search(*program).limits,
            Texts{"more than 3 instances would share a name (--max-instances)"});
  const testing::Loaded printer =
      loaded("main() { start: 1 -> sysoutput(); do start. }", with_option("max-instances", "8"));
  EXPECT_EQ(testing::reference_search(*printer).limits,
            Texts{"too many instances of one name are left behind with work to do (--max-instances)"});
}

TEST(Reports, ADeadlockNamesTheBlockItsPipelinesAndTheSavedEvents) {
  EXPECT_EQ(deadlock_report(script("activate w; m(). process w is raiser. e: halt.",
                                   raiser + "manner m() { process q is pass. start: q -> p. }")),
            "main: an event in block start of manner m\nmain: the end of pipeline q.output -> p.input (it lasts until "
            "a death or break of one "
            "of p, q (not activated))\n"
            "main: saved event e.w (it cannot preempt: w is not named in this block, and is not permanent)\n");
}

}  // namespace
}  // namespace ravel::manifold
