// The syntax of real scripts, the static checks, and the names that properties use.
#include "semantics/core/terms/resources.hpp"
#include "tests/semantics/toolbus/support.hpp"

namespace ravel::toolbus {
namespace {

void expect_messages(std::initializer_list<std::pair<std::string, std::string>> table) {
  for (const auto& [text, wanted] : table) {
    const std::string found = messages(text);
    EXPECT_NE(found.find(wanted), std::string::npos) << text << "\ngives\n" << found;
  }
}

TEST(Syntax, RealScriptsHaveCommentsMacrosAndSeveralConfigurations) {
  EXPECT_EQ(runs(R"(%% the paper's comment
      /* C's */ // and C++'s
      #define SAY(x) printf(#x)
      #define msg nothing
      tool t(Host : str) is { host = "Host" command = "t"; kind := "x" }
      process A-1() is snd-msg(in, -1) . SAY(a)
      process B is rec-msg(in, <int>)
      toolbus(A-1) toolbus(B()))"),
            Texts{"a"});
}

TEST(Syntax, AnErrorHasItsPlaceAndTheNextDefinitionIsStillRead) {
  const std::string text = "process A is tau .\nprocess B is (tau\ntoolbus(A, B)";
  expect_messages({{text, "model.tb:2:1: error: expected a process expression"},
                   {text, "model.tb:3:1: error: expected ')'"},
                   {alone("snd-mgs(a)"), "there is no atom 'snd-mgs'; did you mean 'snd-msg'?"},
                   {alone("tau tau"), "expected 'endlet'"},
                   {"process p is tau", "starts with a capital"}});
}

TEST(Syntax, DeepNestingIsRefusedAndALongSequenceIsNot) {
  std::string long_sequence = "tau";
  for (int count = 0; count < 5000; ++count) long_sequence += " . tau";
  const DeepThread deep([&] {
    expect_messages({{alone(std::string(1001, '(') + "tau" + std::string(1001, ')')), "nest"}});
    EXPECT_EQ(testing::reference_search(*script(alone(long_sequence))).states.size(), 5002U);
  });
}

TEST(StaticChecks, NamesAreDefinedOnceAndCallsFitTheirDefinitions) {
  const std::string q = "process Q(N : int, R : int?) is tau\n";
  expect_messages(
      {{"process A is tau process A is tau toolbus(A)", "the process 'A' is declared twice"},
       {"process Alpha is Alpah toolbus(Alpha)", "the process 'Alpah' is not defined; did you mean 'Alpha'?"},
       {"process A is tau", "no toolbus(...)"},
       {alone("Z := 1"), "the variable 'Z' is not declared"},
       {q + alone("Q(1)"), "'Q' takes 2 arguments, but gets 1"},
       {q + alone("Q(a, X?)"), "the formal 'N' of 'Q' has type int, but this has type a"},
       {q + alone("Q(1, X)"), "needs a result variable"},
       {q + alone("Q(add(1, 1), X?)"), "an actual is not evaluated"},
       {"process A is tau . B process B is A toolbus(A)", "recursive call"}});
  EXPECT_EQ(messages("process A is let I : int in create(A, I?) endlet toolbus(A)"), "");
}

TEST(StaticChecks, TermsHaveTheTypesThatTheirPlacesNeed) {
  expect_messages({{alone("X := \"a\""), "the value for 'X' must have type int"},
                   {alone("if X then tau fi"), "a condition must have type bool"},
                   {alone("X := add(1)"), "'add' takes 2 arguments"},
                   {alone("X := size(frist(L))"), "warning: there is no function 'frist'"},
                   {alone("snd-note(n(X?))"), "nothing gives a result variable a value here"},
                   {alone("snd-msg(process-id)"), "warning: 'process-id' is not evaluated here"},
                   {alone("printf(\"%d %d\", X)"), "this format takes 2 arguments, but gets 1"},
                   {alone("snd-note(a, b)"), "snd-note takes 1 argument"}});
}

TEST(StaticChecks, TimersAndToolsAreUsedAsThePaperAllows) {
  expect_messages({{alone("tau delay(1) abs-timeout(2)"), "relative and absolute time do not mix"},
                   {alone("tau delay(1) delay(2)"), "only one delay"},
                   {alone("tau delay(\"a\")"), "a time must have type int"},
                   {"process Q is tau\n" + alone("Q delay(1)"), "applies to an atom, not to a call"},
                   {alone("execute(calc, V?)"), "the tool 'calc' is not defined"},
                   {"tool t is {}" + alone("execute(t, X?)"), "must have type t"},
                   {alone("snd-do(X, a)"), "this must be the id of a tool"},
                   {alone("reconfigure(\"toolbus(Nobody)\", [])"), "the process 'Nobody' is not defined"},
                   {alone("reconfigure(\"no_such_file.tb\", [])"), "no_such_file.tb"}});
}

}  // namespace
}  // namespace ravel::toolbus
