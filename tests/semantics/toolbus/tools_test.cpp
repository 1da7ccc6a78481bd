// Chapter 7.
#include "semantics/core/terms/symbolic_terms.hpp"
#include "semantics/toolbus/language.hpp"
#include "tests/semantics/toolbus/support.hpp"

namespace ravel::toolbus {
namespace {

const std::string tool_t = "tool t is { command = \"t\" }\n";

// P executes the tool t as T, and then does this.
std::string with_tool(const std::string& body) {
  return tool_t + alone("let T : t in execute(t, T?) . (" + body + ") endlet");
}

std::string model(const std::string& body) { return "process M is let N : int, A : term in " + body + " endlet\n"; }
constexpr std::string_view modelled = "tool=t=M";

TEST(Tools, ExecuteGivesEachToolANewId) {
  EXPECT_EQ(runs("tool u(N : int) is {}\n" + with_tool(R"(execute(u(3), V?) . printf("%t %t", T, V))")),
            Texts{"t(0) u(1)"});
}

TEST(Tools, AnEvaluationIsAnsweredInEveryWayThatAPatternAccepts) {
  const std::string text =
      with_tool(R"(snd-eval(T, q) . (rec-value(T, f(X?, B?)) . printf("%d%t", X, B) + rec-value(T, no)))");
  EXPECT_EQ(runs(text), (Texts{"", "0false", "0true", "1false", "1true"}));
  EXPECT_EQ(runs(text, "domain=int=7 domain=bool=true"), (Texts{"", "7true"}));
  EXPECT_EQ(waits(with_tool("rec-value(T, X?)")), Texts{"P: rec-value(t(0), X?) (no evaluation is under way)"});
}

TEST(Tools, ATermIsAFreshConstantOrOneThatTheScriptComparesWith) {
  EXPECT_EQ(runs(with_tool(R"(snd-eval(T, other) . rec-value(T, V?) . B := equal(V, ok) . printf("%t", V))")),
            (Texts{"ok", "other2"}));
  EXPECT_EQ(runs(with_tool(R"(snd-eval(T, q) . rec-value(T, L?) . printf("%t", L))")), (Texts{"[]", "[other]"}));
  EXPECT_EQ(runs(with_tool(R"(snd-eval(T, q) . rec-value(T, [X?, X?]) . printf("%d", X))")), (Texts{"0", "1"}));
}

TEST(Tools, ComparedTermsAreFoundThroughVariablesListsAndPatterns) {
  const std::string show = R"( . printf("%t", V))";
  EXPECT_EQ(runs(with_tool("rec-event(T, V?) . L := [a] . B := member(V, L)" + show)), (Texts{"a", "[a]", "other"}));
  EXPECT_EQ(runs(with_tool("rec-event(T, L?) . B := member(a, L) . V := L" + show)), (Texts{"[]", "[a]", "[other]"}));
  EXPECT_EQ(runs(with_tool("rec-event(T, V?) . (snd-msg(m, V) + rec-msg(m, f(X?, <term>)) + tau)" + show)),
            (Texts{"f(0,other)", "f(1,other)", "other"}));
}

TEST(Tools, TakeOneEvaluationAtATime) {
  EXPECT_EQ(waits(with_tool("snd-eval(T, a) . snd-eval(T, b)")),
            Texts{"P: snd-eval(t(0), b) (an evaluation is unanswered)"});
}

TEST(Tools, TakeADoOnlyWhenIdle) {
  EXPECT_EQ(runs(with_tool("snd-do(T, a) . snd-do(T, b)")), Texts{""});
  EXPECT_EQ(waits(with_tool("snd-eval(T, a) . snd-do(T, b)")),
            Texts{"P: snd-do(t(0), b) (an evaluation is unanswered)"});
}

TEST(Tools, CancelEndsAnEvaluation) {
  EXPECT_EQ(runs(with_tool("snd-eval(T, a) . snd-cancel(T) . snd-do(T, b)")), Texts{""});
  EXPECT_EQ(runs(with_tool("snd-eval(T, a) . snd-cancel(T) . rec-value(T, X?)")), Texts{" [deadlock]"});
}

TEST(Tools, RaiseNoSecondEventFromASourceBeforeTheAcknowledgement) {
  EXPECT_EQ(runs(with_tool("rec-event(T, a, 1) . rec-event(T, b, 1)")), Texts{""});
  EXPECT_EQ(waits(with_tool("rec-event(T, a, 1) . rec-event(T, a, 2)")),
            Texts{"P: rec-event(t(0), a, 2) (the last event a is unacknowledged)"});
  EXPECT_EQ(waits(with_tool("rec-event(T, key(X?)) * delta")),
            Texts{"P: rec-event(t(0), key(X?)) (the last event key(0) is unacknowledged)"});
}

TEST(Tools, OnlyAPendingEventCanBeAcknowledged) {
  EXPECT_EQ(states(with_tool("(rec-event(T, a) . snd-ack-event(T, a)) * delta")), 3U);
  EXPECT_EQ(waits(with_tool("rec-event(T, a) . snd-ack-event(T, b)")),
            Texts{"P: snd-ack-event(t(0), b) (no event b awaits an acknowledgement)"});
}

TEST(Tools, ARequestIsAnsweredBeforeTheNext) {
  EXPECT_EQ(runs(with_tool("rec-request(T, r) . snd-response(T, r(1)) . rec-request(T, r)")), Texts{""});
  EXPECT_EQ(waits(with_tool("rec-request(T, r) . rec-request(T, s)")),
            Texts{"P: rec-request(t(0), s) (the last request is unanswered)"});
  EXPECT_EQ(waits(with_tool("snd-response(T, r)")), Texts{"P: snd-response(t(0), r) (no request awaits a response)"});
}

TEST(Tools, DoNothingAfterTerminationOrDisconnection) {
  for (const std::string end : {"snd-terminate(T, bye)", "snd-kill(T, bye)", "rec-disconnect(T)"}) {
    EXPECT_EQ(waits(with_tool("snd-eval(T, a) . " + end + " . (snd-do(T, b) + rec-value(T, c))")),
              (Texts{"P: snd-do(t(0), b) (the tool has gone)", "P: rec-value(t(0), c) (the tool has gone)"}));
  }
}

TEST(Tools, OnlySoManyConnectOfTheirOwnAccord) {
  const std::string text =
      tool_t + "tool u is {}" + alone(R"(let T : t in (rec-connect(T?) . printf("%t", T)) * delta endlet)");
  EXPECT_EQ(runs(text), Texts{"t(0)t(1) [deadlock]"});
  EXPECT_EQ(waits(text, "max-tools=0"), Texts{"P: rec-connect(T?) (no more tools connect (--max-tools))"});
  EXPECT_EQ(events(tool_t + "tool u is {}" + alone("rec-connect(V?)")),
            (Texts{"rec-connect(t(0))", "rec-connect(u(0))"}));
}

TEST(Tools, AResultVariableHearsAnyTool) {
  EXPECT_EQ(runs(with_tool(R"(execute(t, T?) . rec-event(T?, e) . printf("%t", T))")), (Texts{"t(0)", "t(1)"}));
}

TEST(Tools, WaitingForTheDefaultToolOutranksNothing) {
  EXPECT_EQ(runs(with_tool(R"(rec-event(T, e) . printf("e") <+ printf("quiet"))")), (Texts{"e", "quiet"}));
  EXPECT_EQ(runs(with_tool(R"(snd-do(T, e) . printf("e") <+ printf("busy"))")), Texts{"e"});
}

TEST(Tools, StartingThemForEverIsFinite) {
  EXPECT_LT(states(with_tool("(snd-terminate(T, bye) . execute(t, T?)) * delta")), 12U);
  EXPECT_LT(states(with_tool("(snd-do(T, a) . execute(t, T?)) * delta")), 12U);
  const std::string once =
      with_tool("(snd-eval(T, q) . rec-value(T, X?) . snd-terminate(T, bye) . execute(t, T?)) * delta");
  for (const std::string end : {"delta", "rec-terminate(A?)"}) {
    EXPECT_LT(states(model("(rec-eval(q) . snd-value(1)) * " + end) + once, modelled), 60U);
  }
}

TEST(Tools, TheReportListsWhatIsAssumed) {
  const auto loaded = script(with_tool("rec-connect(T?) . rec-event(T, f(X?, S?, B?))"), "domain=int=3..5");
  EXPECT_EQ(loaded->assumptions(),
            (std::vector<std::string>{
                "the tool t obeys the protocol, and can send whatever the script is ready to receive (--tool)",
                "a supplied int is one of 3..5 (--domain)", "a supplied str is one of \"a\" (--domain)",
                "at most 2 tools connect of their own accord (--max-tools)"}));
  EXPECT_TRUE(script(alone("tau"))->assumptions().empty());
}

Texts conditions(const std::string& text) {
  const auto loaded = script(text);
  Texts all;
  const auto plain = [](const auto& self, Term term) -> Term {
    if (term.is(symbolic::operators().unknown)) return Term::constant("n");
    Terms parts;
    for (const Term part : term.args()) parts.push_back(self(self, part));
    return parts.empty() ? term : term.with_args(parts);
  };
  for (const Term each : dynamic_cast<const symbolic::OpenIntegers&>(*loaded).integer_conditions())
    all.insert(to_text(plain(plain, each)));
  return all;
}

TEST(Tools, ConditionsOnSuppliedIntegersAreFollowedThroughAssignmentsAndMessages) {
  const std::string judge =
      "process J is let Z : int in rec-msg(m, Z?) . if greater(Z, 1000) then tau fi endlet toolbus(J)\n";
  const Term n = Term::constant("n");
  const auto& op = symbolic::operators();
  EXPECT_EQ(conditions(judge + with_tool("rec-event(T, bid(X?)) . Y := mul(X, 2) . snd-msg(m, Y)")),
            Texts{to_text(op.greater(op.multiply(n, Term::integer(2)), Term::integer(1000)))});
  EXPECT_EQ(conditions(with_tool("rec-event(T, X?) . (snd-msg(m, X) || rec-msg(m, 42))")),
            Texts{to_text(op.equal(n, Term::integer(42)))});
  EXPECT_EQ(conditions(with_tool("X := 1 . if less(X, 5) then tau fi")), Texts());
}

// --- Models of tools.

TEST(ToolModels, TalkThroughTheControlProcess) {
  const std::string doubler = model("(rec-eval(twice(N?)) . N := mul(N, 2) . snd-value(N)) * delta");
  const std::string text = doubler + with_tool(R"(snd-eval(T, twice(21)) . rec-value(T, X?) . printf("%d", X))");
  EXPECT_EQ(runs(text, modelled), Texts{"42"});
  EXPECT_TRUE(events(text, modelled).contains("rec-eval(twice(21))"));
  EXPECT_EQ(waits(doubler + with_tool("snd-eval(T, other) . rec-value(T, X?)"), modelled),
            Texts{"P: rec-value(t(0), X?) (the tool has not taken rec-eval(other))"});
}

TEST(ToolModels, HaveEveryAtomOfTheToolSide) {
  const std::string tool = model(
      "rec-do(a) . snd-event(e, 1) . rec-ack-event(e) . snd-request(r) . rec-response(N?) . "
      "rec-eval(q) . rec-cancel . rec-terminate(A?) . printf(\"%d %t\", N, A)");
  EXPECT_EQ(runs(tool + with_tool("snd-do(T, a) . rec-event(T, e, X?) . snd-ack-event(T, e) . rec-request(T, r) . "
                                  "snd-response(T, X) . snd-eval(T, q) . snd-cancel(T) . snd-terminate(T, bye)"),
                 modelled),
            Texts{"1 bye"});
  EXPECT_EQ(runs(model("snd-disconnect") + with_tool("rec-disconnect(T) + rec-event(T, e) . rec-msg(never)"), modelled),
            Texts{""});
}

TEST(ToolModels, MayBeWrittenWithTheirIdsAsInThePaper) {
  const std::string text =
      R"(tool t(Name : str) is { command = "run Name" }
      process M(Tool : str, Id : int) is let F : term, T : term in
        rec-execute(Tool, F?, T?) . snd-connect(Tool, Id, T) . rec-eval(Id, q) . snd-value(Id, [Tool, F, T]) endlet )" +
      alone(R"(let T : t in execute(t("x"), T?) . snd-eval(T, q) . rec-value(T, V?) . printf("%t", V) endlet)");
  EXPECT_EQ(runs(text, modelled), Texts{R"(["t",[command("run x")],t(0)])"});
}

TEST(ToolModels, GetTheActualsOfExecute) {
  EXPECT_EQ(
      runs("tool t(N : int) is {} process M(N : int) is printf(\"%d\", N)\n" + alone("execute(t(5), V?)"), modelled),
      Texts{"5"});
}

TEST(ToolModels, MayUseTheirFormalsAsTimesAndTheirNumbersAsIntegers) {
  EXPECT_EQ(
      runs("tool t(N : int) is {} process M(N : int) is printf(\"ring\") abs-delay(N)\n" + alone("execute(t(5), V?)"),
           modelled),
      Texts{"ring"});
  const std::string numbered =
      "process M(Id : int) is if equal(Id, 6) then shutdown(\"sixth\") else snd-disconnect fi\n";
  EXPECT_TRUE(events(numbered + with_tool("(rec-disconnect(T) . execute(t, T?)) * delta"), modelled)
                  .contains("shutdown(\"sixth\")"));
}

TEST(ToolModels, AFormalMayBeTheSourceOfAnEvent) {
  EXPECT_EQ(runs("process Fire(Source : term) is snd-event(Source, 1)\n" + model("Fire(press)") +
                     with_tool("rec-event(T, press, 1)"),
                 modelled),
            Texts{""});
}

TEST(ToolModels, AnEventInTransitHoldsUpTheBus) {
  EXPECT_EQ(waits(model("snd-event(e) + rec-do(a)") + with_tool("snd-do(T, a)"), modelled),
            Texts{"P: snd-do(t(0), a) (no process has taken rec-event(e))"});
}

TEST(ToolModels, PickGivesEveryValueOfTheDomain) {
  EXPECT_EQ(runs(model("pick(N?) . snd-event(N)") + with_tool(R"(rec-event(T, X?) . printf("%d", X))"),
                 "tool=t=M domain=int=4..5"),
            (Texts{"4", "5"}));
}

TEST(ToolModels, MustFitTheScript) {
  const std::string text = "process M(A : bool) is tau\n" + with_tool("tau");
  EXPECT_NE(messages(text, "tool=u=M").find("the script has no tool 'u'"), std::string::npos);
  EXPECT_NE(messages(text, "tool=t=Z").find("the script has no process 'Z'"), std::string::npos);
  EXPECT_NE(messages(text, modelled).find("must have the tool's formals or none"), std::string::npos);
  EXPECT_NE(messages(text, "domain=int=a").find("a is not of type int"), std::string::npos);
}

// --- Monitors.

// W waits until P has attached a monitor of this kind to it.
std::string watched(const std::string& kind, const std::string& body, const std::string& then = "tau") {
  return "process W is let Z : int in rec-msg(go) . " + body + " endlet toolbus(W)\n" +
         with_tool("attach-monitor(T, " + kind + ", [proc-name(\"W\")]) . snd-msg(go) . " + then);
}

TEST(Monitors, ALoggerIsToldOfEachAtom) {
  const std::string logger = model("(rec-do(A?) . printf(\"%t\\n\", A)) * delta");
  EXPECT_EQ(runs(logger + watched("logger", "Z := 3 . delta"), modelled),
            Texts{"logpoint(0,\"rec-msg\",[go],[],[],1,\"delta\")\n"
                  "logpoint(0,\"asg\",[Z,3],[entry(var(\"Z\"),3)],[],-1,\"delta\")\n"});
}

TEST(Monitors, AViewerHoldsTheProcessUntilItSaysContinue) {
  const std::string text = watched("viewer", "printf(\"w\")");
  EXPECT_EQ(
      runs(model("(rec-do(A?) . printf(\"v\") . snd-event(continue(0)) . rec-ack-event(A?)) * delta") + text, modelled),
      Texts{"vwv"});
  EXPECT_EQ(waits(model("rec-do(A?)") + text, modelled),
            Texts{"W: rec-monitor(t(0), continue(0)) (its monitor has not let it continue)"});
  EXPECT_EQ(runs(text), Texts{"w"});
}

// A controller that changes what it is told once, with `A` for the process and `E` for its environment.
std::string controller(const std::string& change) {
  return "process M is let I : int, A : term, E : list in Told(I?, A?, E?) . " + change +
         " . Reply(I, A, E) . (Told(I?, A?, E?) . Reply(I, A, E)) * delta endlet\n"
         "process Told(I : int?, A : term?, E : list?) is\n"
         "  rec-do(controlpoint(I?, <str>, <list>, E?, <list>, <int>, A?))\n"
         "process Reply(I : int, A : term, E : list) is snd-event(continue(I, A, E)) . rec-ack-event(<term>)\n";
}

TEST(Monitors, AControllerIsGivenWhatIsLeftOfTheProcess) {
  EXPECT_EQ(runs(controller("printf(\"%t\", A)") + watched("controller", "(Z := 1 + delta) . tau delay(Z)"), modelled),
            Texts{R"(dot(plus(asg(var("Z"),1),atom("delta")),timed(atom("tau"),delay(var("Z")))))"});
}

TEST(Monitors, AControllerMayChangeTheVariablesAndTheProcess) {
  const std::string text = watched("controller", "printf(\"%d\", Z)");
  EXPECT_EQ(runs(controller("E := quote([entry(var(\"Z\"), 9)])") + text, modelled), Texts{"9"});
  EXPECT_EQ(runs(controller("A := quote(dot(asg(var(\"Z\"), add(1, 1)), A))") + text, modelled), Texts{"2"});
  EXPECT_EQ(faults(controller("A := 5") + text, modelled),
            Texts{"a controller gives 5 where a process expression must stand"});
  EXPECT_EQ(faults(controller("E := quote([entry(var(\"Z\"), a)])") + text, modelled),
            Texts{"a controller gives a to a variable of type int"});
}

TEST(Monitors, AProcessMeansTheSameAfterTheWayToATermAndBack) {
  const std::string text =
      "process Q(R : int?) is R := 5 process C(N : int) is printf(\"c%d\", N)\n" +
      watched("controller", R"(let Z : int, U : t in Q(Z?) . execute(t, U?) delay(1) . printf("%d", Z) endlet .
          (Z := 0 <+ delta) . if less(Z, 2) then Z := add(Z, 1) fi * if equal(Z, 2) then tau else delta fi .
          (printf("a\"") || create(C(Z), Z?) >> rec-msg(m(<int>, [Z?]))))");
  const Texts unchanged = runs(controller("tau") + text, modelled);
  EXPECT_TRUE(unchanged.contains("5a\"c2") && unchanged.contains("5c2a\""));
  EXPECT_EQ(runs(controller("A := quote(dot(atom(\"tau\"), A))") + text, modelled), unchanged);
}

TEST(Monitors, ADetachedProcessReportsNoMore) {
  const std::string text = watched("logger", "rec-msg(on) . printf(\"w\")", "detach-monitor([0]) . snd-msg(on)");
  EXPECT_EQ(runs(model("(rec-do(A?) . printf(\"l\")) * delta") + text, modelled), (Texts{"lw", "wl"}));
}

TEST(Monitors, AToolMayAttachAndDetachItself) {
  const std::string tool =
      model("snd-attach-monitor(logger, [0]) . snd-event(e) . rec-do(A?) . snd-detach-monitor([0]) . printf(\"seen\")");
  EXPECT_EQ(runs(tool + with_tool("rec-event(T, e)"), modelled), Texts{"seen"});
}

// --- Shutdown and reconfiguration.

TEST(Reconfiguration, ShutdownEndsEverything) {
  EXPECT_EQ(
      runs("process A is printf(\"a\") . rec-msg(never) toolbus(A)\n" + with_tool("shutdown(\"bye\") . printf(\"p\")")),
      (Texts{"", "a"}));
}

TEST(Reconfiguration, OnlyTheSelectedProcessesAndToolsSurvive) {
  const std::string others =
      "process Kept is rec-msg(m) . printf(\"k\") process Lost is rec-msg(m) . printf(\"l\") toolbus(Kept, Lost)\n";
  const std::string next = R"tb(reconfigure("process N is snd-msg(m) toolbus(N)", )tb";
  EXPECT_EQ(runs(others + with_tool(next + "[proc-name(\"Kept\"), T], bye) . snd-do(T, a)")), Texts{"k"});
  EXPECT_EQ(runs(others + with_tool(next + "[1], bye) . snd-do(T, a)")), Texts{"l [deadlock]"});
  EXPECT_EQ(runs(model("rec-terminate(A?) . printf(\"%t\", A)") +
                     with_tool(R"tb(reconfigure("process N is tau toolbus(N)", [], bye))tb"),
                 modelled),
            Texts{"bye"});
}

TEST(Reconfiguration, ASurvivingMonitorHearsWhoWasTerminated) {
  const std::string text =
      watched("logger", "rec-msg(never)", R"tb(reconfigure("process N is tau toolbus(N)", [T], bye))tb");
  EXPECT_TRUE(events(text).contains("snd-monitor(t(0), terminates(0, bye))"));
}

TEST(Reconfiguration, CallsAfterTheRestartGoToTheNewScript) {
  const std::string old_script = "process Say is printf(\"old\")\n";
  EXPECT_EQ(runs(old_script +
                 alone(R"tb(reconfigure("process Say is printf(\"new\") process N is tau toolbus(N)", []) . Say)tb")),
            Texts{"new"});
  EXPECT_EQ(faults(old_script + alone(R"tb(reconfigure("process N is tau toolbus(N)", []) . Say)tb")),
            Texts{"the script has no process 'Say'"});
}

TEST(Reconfiguration, TheNewScriptMayBeAFileBesideTheOldOne) {
  const testing::Loaded loaded = testing::load(language(), alone("reconfigure(\"philosophers.tb\", [])"), {},
                                               testing::project_path("specs/toolbus/old.tb"));
  EXPECT_TRUE(testing::reference_search(*loaded).events().contains("msg(take, 3)"));
}

TEST(Reconfiguration, TheNewScriptMayBeMadeAtRunTimeOrComeFromATool) {
  EXPECT_EQ(runs(alone(R"tb(S := concat("process N is printf(\"n\") ", "toolbus(N)") . reconfigure(S, []))tb")),
            Texts{"n"});
  EXPECT_EQ(runs(alone(R"tb(S := "toolbus(Nobody)" . reconfigure(S, []))tb")), Texts{" [error]"});
  EXPECT_EQ(
      runs(model(R"tb(snd-reconfigure("process N is printf(\"n\") toolbus(N)", []))tb") + with_tool("rec-msg(never)"),
           modelled),
      Texts{"n"});
}

}  // namespace
}  // namespace ravel::toolbus
