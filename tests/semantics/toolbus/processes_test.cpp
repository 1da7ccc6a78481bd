// Chapters 5 and 6 without time, and what the interpreters add.
#include "tests/semantics/toolbus/support.hpp"

namespace ravel::toolbus {
namespace {

std::string value_of(const std::string& expression, std::string_view flags = "") {
  return *runs(alone("V := " + expression + " . printf(\"%t\", V)"), flags).begin();
}

TEST(Processes, TauIsOneStep) {
  EXPECT_EQ(states(alone("tau . tau")), 3U);
  EXPECT_EQ(events(alone("tau")), Texts{"tau"});
}

TEST(Processes, AChoiceIsMadeByItsFirstAtom) {
  EXPECT_EQ(runs(alone(R"(printf("a") . printf("b") + printf("c") + rec-msg(never) + delta)")), (Texts{"ab", "c"}));
}

TEST(Processes, OnlyDeltaLeftIsAnEndAndNoDeadlock) {
  EXPECT_EQ(runs(alone(R"(printf("a") . delta . printf("b"))")), Texts{"a"});
  EXPECT_EQ(runs(alone("if false then tau fi + delta")), Texts{""});
  EXPECT_EQ(runs(alone("if true then rec-msg(m) fi")), Texts{" [deadlock]"});
}

TEST(Processes, ACallTakesNoStepAndPassesByValueOrByReference) {
  const std::string swap = "process Q(A : int, R : int?) is A := add(A, 1) . R := A\n";
  EXPECT_EQ(runs(swap + alone(R"(X := 1 . Q(X, Y?) . printf("%d %d", X, Y))")), Texts{"1 2"});
  EXPECT_EQ(states(swap + alone("Q(1, Y?)")), 3U);
}

TEST(Processes, AReferenceIsPassedOnThroughCalls) {
  EXPECT_EQ(
      runs("process A(R : int?) is B1(R?) process B1(R : int?) is R := 7\n" + alone(R"(A(X?) . printf("%d", X))")),
      Texts{"7"});
}

TEST(Processes, AnActualOfTheWrongTypeIsAnError) {
  EXPECT_EQ(faults("process Q(N : int) is tau\n" + alone("V := a . Q(V)")),
            Texts{"'N' has type int, and cannot take a"});
}

TEST(Processes, ALoopComesBackToTheStateInWhichItBegan) {
  EXPECT_EQ(states("process Q(N : int) is let Z : int in Z := N . tau endlet\n" + alone("Q(1) * delta")), 2U);
  EXPECT_EQ(runs(alone(R"(X := 0 . if less(X, 3) then X := add(X, 1) fi * printf("%d", X))")),
            (Texts{"0", "1", "2", "3"}));
}

TEST(Processes, AMergeInterleavesAndThenJoins) {
  EXPECT_EQ(runs(alone(R"((printf("a") . printf("b") || printf("c")) . printf("!"))")),
            (Texts{"abc!", "acb!", "cab!"}));
  EXPECT_EQ(runs(alone(R"((printf("a") || delta) . printf("!"))")), Texts{"a"});
  EXPECT_EQ(runs(alone("snd-msg(m) || rec-msg(m)")), Texts{" [deadlock]"});
}

TEST(Processes, TwoBranchesThatCallOneDefinitionHaveTheirOwnVariables) {
  const std::string show = "process Show(N : int) is let Z : int in Z := N . printf(\"%d\", Z) endlet\n";
  EXPECT_EQ(runs(show + alone("Show(1) || Show(2)")), (Texts{"12", "21"}));
}

TEST(Processes, ALetHidesOuterVariablesAndForgetsItsOwn) {
  EXPECT_EQ(runs(alone(R"(X := 1 . let X : int in X := 2 endlet . printf("%d", X))")), Texts{"1"});
  EXPECT_EQ(states(alone("let Z : int in Z := 1 + Z := 2 endlet . tau")), 3U);
}

TEST(Processes, AnAssignmentEvaluatesAndChecksTheType) {
  EXPECT_EQ(events(alone("X := add(1, 2)")), Texts{"X := 3"});
  EXPECT_EQ(faults(alone("V := [] . X := V")), Texts{"'X' has type int, and cannot take []"});
  EXPECT_EQ(faults(alone("X := add(Y, 1)")), Texts{"the variable 'Y' has no value"});
  EXPECT_EQ(faults(alone("V := pair(1, 2)")), Texts{"there is no function 'pair'"});
}

TEST(Processes, AConditionIsDecidedWithItsAtom) {
  EXPECT_EQ(runs(alone(R"(B := true . (if B then printf("%t", B) fi || B := false))")), (Texts{"", "true"}));
  EXPECT_EQ(states(alone("if true then if true then tau fi fi")), 2U);
  EXPECT_EQ(faults(alone("V := 1 . if V then tau fi")), Texts{"a condition must be true or false, not 1"});
}

TEST(Processes, TheElsePartRunsWhereTheConditionIsFalse) {
  EXPECT_EQ(runs(alone(R"((X := 0 + X := 1) . if equal(X, 0) then printf("a%d", X) else printf("b%d", X) fi)")),
            (Texts{"a0", "b1"}));
}

TEST(Processes, PrintfWritesTermsAndEvaluatesNothing) {
  EXPECT_EQ(runs(alone(R"(S := "a" . printf("%s %t %d%%\n", S, add(1, [S]), X))")), Texts{"\"a\" add(1,[\"a\"]) X%\n"});
}

TEST(Processes, ACallThroughAVariableWaitsWhileItNamesNoProcess) {
  const std::string hello = "process Hello(N : int) is printf(\"%d\", N)\n";
  EXPECT_EQ(runs(hello + alone(R"(S := "Hello" . S(4))")), Texts{"4"});
  EXPECT_EQ(waits(hello + alone(R"(S := "Nobody" . S(4))")),
            Texts{"P: Nobody(4) (it names no process with these formals)"});
  EXPECT_EQ(faults("process R(N : str) is N(N) toolbus(R(\"R\"))"),
            Texts{"calls through variables nest more than 100 deep"});
}

TEST(Processes, ACallThroughAVariableEndsWithItsCallee) {
  EXPECT_EQ(runs("process Never is if false then tau fi\n" + alone(R"(S := "Never" . S)")), Texts{""});
}

TEST(Processes, ABiasedChoiceTakesTheOtherSideOnlyIfItMust) {
  EXPECT_EQ(runs(alone(R"(printf("a") <+ printf("b"))")), Texts{"a"});
  EXPECT_EQ(runs(alone(R"(printf("a") +> printf("b"))")), Texts{"b"});
  EXPECT_EQ(runs(alone(R"(if false then tau fi <+ rec-msg(m) <+ printf("c"))")), Texts{"c"});
  const std::string chooser = R"(process A is rec-msg(m) . printf("met") <+ printf("alone") . rec-msg(m) )";
  EXPECT_EQ(runs(chooser + "process B is snd-msg(m) toolbus(A, B)"), Texts{"met"});
  EXPECT_EQ(runs(chooser + "process B is tau . snd-msg(m) toolbus(A, B)"), (Texts{"met", "alone"}));
}

TEST(Processes, OppositeBiasesDoNotBlockEachOther) {
  EXPECT_EQ(events("process A is snd-msg(a) <+ snd-msg(b) process B is rec-msg(b) <+ rec-msg(a) toolbus(A, B)"),
            (Texts{"msg(a)", "msg(b)"}));
}

TEST(Processes, ADisruptionMayComeUntilTheBodyHasFinished) {
  EXPECT_EQ(runs(alone(R"((printf("a") . printf("b")) >> printf("x") . printf("!"))")), (Texts{"x!", "ax!", "ab!"}));
}

TEST(Processes, OperatorsBindAsInTheInterpreters) {
  EXPECT_EQ(runs(alone(R"(printf("a") . printf("b") + printf("c") || printf("d"))")),
            (Texts{"abd", "adb", "dab", "cd", "dc"}));
  EXPECT_EQ(runs(alone(R"(printf("a") + printf("b") <+ printf("c"))")), (Texts{"a", "b"}));
  EXPECT_EQ(runs(alone(R"(printf("a") . delta * printf("b") . printf("c"))")), Texts{"abc"});
}

TEST(Messages, ValuesFlowBothWaysInOneStep) {
  const std::string text = R"(process A is let X : int in snd-msg(m, 1, X?) . printf("%d", X) endlet
      process B is let Y : int in rec-msg(m, Y?, 2) . printf("%d", Y) endlet toolbus(A, B))";
  EXPECT_EQ(runs(text), (Texts{"12", "21"}));
  EXPECT_TRUE(events(text).contains("msg(m, 1, 2)"));
}

bool meets(const std::string& sent, const std::string& type, const std::string& pattern = "R?") {
  return runs("process A is let U : int in snd-msg(" + sent + ") endlet process B is let R : " + type + " in rec-msg(" +
              pattern + ") endlet toolbus(A, B)") == Texts{""};
}

TEST(Messages, AResultVariableTakesOnlyItsType) {
  EXPECT_TRUE(meets("[1, 2]", "list(int)"));
  EXPECT_FALSE(meets("[1, a]", "list(int)"));
  EXPECT_TRUE(meets("f(1, \"a\")", "f(int, str)"));
  EXPECT_FALSE(meets("f(\"a\", 1)", "f(int, str)"));
  EXPECT_TRUE(meets("f(1)", "f"));
  EXPECT_TRUE(meets("[true, 1.5]", "[bool, real]"));
  EXPECT_FALSE(meets("1.5", "int"));
}

TEST(Messages, PatternsMatchAsInThePaper) {
  EXPECT_TRUE(meets("1, 1", "int", "R?, R?"));
  EXPECT_FALSE(meets("1, 2", "int", "R?, R?"));
  EXPECT_TRUE(meets("f(1)", "int", "f(<int>)"));
  EXPECT_TRUE(meets("a()", "int", "a"));
  EXPECT_TRUE(meets("f(1){note}", "int", "f(1)"));
  EXPECT_FALSE(meets("U?", "int"));
  EXPECT_FALSE(meets("U", "term"));
}

TEST(Messages, ADeadlockSaysWhatIsAmiss) {
  EXPECT_EQ(
      waits(alone("snd-msg(m, X) + rec-msg(n, Y?)")),
      (Texts{"P: snd-msg(m, X) ('X' has no value)", "P: rec-msg(n, Y?) (no snd-msg in the script can match it)"}));
}

TEST(Functions, ComputeWhatThePaperSays) {
  const std::pair<std::string, std::string> table[] = {
      {"and(not(false), or(false, true))", "true"},
      {"sub(mul(3, 4), add(1, 1))", "10"},
      {"[less(1, 1), less-equal(1, 1), greater(2, 1), greater-equal(1, 2)]", "[false,true,true,false]"},
      {"[first([a, b]), next([a, b]), size([a, b]), size(a)]", "[a,[b],2,1]"},
      {"[join([1], [2]), join(1, 2)]", "[[1,2],[1,2]]"},
      {"[member(1, [1]), subset([1, 1], [1, 2]), subset([2, 1], [1, 2])]", "[true,false,true]"},
      {"[diff([1, 2, 1], [1]), inter([1, 1, 2], [1, 3])]", "[[2,1],[1]]"},
      {"quote(add(1, 2))", "add(1,2)"},
      {"[process-id, process-name]", "[0,\"P\"]"},
      {"first(functions)", "function(not(<bool>),<bool>)"},
  };
  for (const auto& [expression, value] : table) EXPECT_EQ(value_of(expression), value) << expression;
}

TEST(Functions, ComputeWhatTheInterpretersAdd) {
  const std::pair<std::string, std::string> table[] = {
      {"[div(-7, 2), mod(-7, 2), abs(-7)]", "[-3,-1,7]"},
      {"concat(\"a\", \"b\")", "\"ab\""},
      {"[fun(quote(f(1))), args(quote(f(1)))]", "[\"f\",[1]]"},
      {"[index([a, b], 2), replace([a, b], 1, c)]", "[b,[c,b]]"},
      {"[get([[k, 1]], k), get([], k), put([[k, 1]], k, 2), put([], k, 1)]", "[1,[],[[k,2]],[[k,1]]]"},
      {"[is-int(1), is-str(1), is-list([]), is-empty([]), is-appl(a), is-bool(a)]",
       "[true,false,true,true,true,false]"},
      {"[rdiv(radd(1.0, 2.0), 2.0), rless(rmul(2.0, 2.0), rsub(5.0, 0.5))]", "[1.5,true]"},
  };
  for (const auto& [expression, value] : table) EXPECT_EQ(value_of(expression), value) << expression;
}

TEST(Functions, FailWhereTheyAreUndefined) {
  for (const char* expression :
       {"first([])", "next([])", "div(1, 0)", "mod(1, 0)", "index([a], 2)", "rdiv(1.0, 0.0)",
        "add(9223372036854775807, 1)", "mul(4294967296, 4294967296)", "add(first([a]), 1)", "get([1], k)", "fun(1)"}) {
    EXPECT_EQ(value_of(expression), " [error]") << expression;
  }
}

TEST(Functions, ListsAreMultisetsOnlyInThePaper) {
  EXPECT_EQ(value_of("equal([1, 2], [2, 1])"), "false");
  EXPECT_EQ(value_of("equal([1, 2], [2, 1])", "dialect=paper"), "true");
}

TEST(Creation, IdsCountUpAndTheChildRunsBesideItsParent) {
  const std::string child = "process C(N : int) is let I : int in I := process-id . printf(\"%d:%d \", N, I) endlet\n";
  EXPECT_EQ(runs(child + alone("create(C(7), X?) . create(C(X), Y?)")), (Texts{"7:1 1:2 ", "1:2 7:1 "}));
}

TEST(Creation, AChildInheritsSubscriptions) {
  EXPECT_EQ(runs("process C is rec-note(n) . printf(\"got\")\n" + alone("subscribe(n) . create(C, X?) . snd-note(n)")),
            Texts{"got"});
}

TEST(Creation, IdsThatNothingRefersToAreUsedAgain) {
  const std::string worker = "process W is let I : int in I := process-id . snd-msg(done, I) endlet\n";
  EXPECT_LT(states(worker + alone("(create(W, X?) . rec-msg(done, X)) * delta")), 20U);
}

TEST(Creation, IdsAreExactInACountedLoopAndWhereTheyAreComputedWith) {
  const std::string worker = "process W is snd-msg(done)\n";
  EXPECT_EQ(runs(worker + alone("Y := 0 . if less(Y, 30) then create(W, X?) . rec-msg(done) . Y := add(Y, 1) fi * "
                                "if equal(Y, 30) then printf(\"%d\", X) fi")),
            Texts{"30"});
  EXPECT_EQ(runs(worker + alone("X := 0 . if less(X, 30) then create(W, X?) . rec-msg(done) fi * "
                                "if equal(X, 30) then printf(\"end\") fi")),
            Texts{"end"});
}

TEST(Creation, IdsAreExactWhereTheyAreLookedUpAmongIntegers) {
  const std::string loop =
      "L := [9] . X := 0 . if not(member(X, L)) then create(W, X?) . rec-msg(done) fi * if member(X, L) then tau fi";
  EXPECT_TRUE(events("process W is snd-msg(done)\n" + alone(loop)).contains("create(W, 9)"));
}

TEST(Notes, GoToThoseWhoHaveSubscribedByThen) {
  EXPECT_EQ(runs(
                R"(process A is snd-note(n(1)) process B is subscribe(n(<int>)) . rec-note(n(1)) . printf("got")
             toolbus(A, B))"),
            (Texts{" [deadlock]", "got"}));
  EXPECT_EQ(waits(alone("subscribe(n(<str>)) . snd-note(n(1)) . rec-note(n(X?))")),
            Texts{"P: rec-note(n(X?)) (it has not subscribed to such notes)"});
}

TEST(Notes, ReachTheirSenderExceptInThePaper) {
  const std::string text = alone(R"(subscribe(n) . snd-note(n) . (rec-note(n) . printf("own") + no-note(n)))");
  EXPECT_EQ(runs(text), Texts{"own"});
  EXPECT_EQ(runs(text, "dialect=paper"), Texts{""});
}

TEST(Notes, AreTakenOldestFirstPastOthers) {
  EXPECT_EQ(
      runs(alone("subscribe(<term>) . snd-note(m) . snd-note(n(1)) . snd-note(n(2)) . rec-note(n(X?)) . rec-note(V?) . "
                 "printf(\"%d %t\", X, V)")),
      Texts{"1 m"});
}

TEST(Notes, NoNoteLooksAtTheQueueAndLeavesIt) {
  EXPECT_EQ(runs(alone(
                R"(subscribe(<term>) . snd-note(n(1)) .
             (no-note(n(<int>)) + no-note(n(2)) . rec-note(n(1)) . printf("a")))")),
            Texts{"a"});
}

TEST(Notes, UnsubscribeDropsOneSubscriptionAndEveryQueuedMatch) {
  const std::string twice = "subscribe(n) . subscribe(n) . snd-note(n) . snd-note(n) . unsubscribe(n) . no-note(n) . ";
  EXPECT_EQ(runs(alone(twice + "snd-note(n) . rec-note(n) . unsubscribe(n) . snd-note(n) . no-note(n)")), Texts{""});
  EXPECT_EQ(runs(alone("unsubscribe(n)"), "dialect=paper"), Texts{" [deadlock]"});
}

TEST(Notes, AQueueThatOnlyGrowsMeetsALimit) {
  EXPECT_EQ(faults(alone("subscribe(n) . snd-note(n) * delta"), "max-queue=3"),
            Texts{"a process has more than 3 unread notes (--max-queue)"});
}

}  // namespace
}  // namespace ravel::toolbus
