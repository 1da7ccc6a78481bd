// Version 1.0: what is refused, what earns a warning, pragmas and the preprocessor.
#include "tests/semantics/manifold/support.hpp"

namespace ravel::manifold {
namespace {

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int done = 0; done < count; ++done) all += text;
  return all;
}

TEST(StaticChecks, EachErrorInABodyHasItsCause) {
  const std::pair<std::string, std::string> cases[] = {
      {"raise oops.", "3:61: error: 'oops' is not declared"},
      {"raise x.", "'x' is not an event"},
      {"raise start.", "'start' is reserved, and cannot be raised"},
      {"raise death.", "'death' is reserved, and cannot be raised"},
      {"do break.", "no block can handle 'break'"},
      {"e.", "'e' is an event; to raise it"},
      {"return.", "'return' can stand only in a manner"},
      {"(save, halt).", "'save' can only be the whole of a block"},
      {"x -> getunit(input).", "error: 'getunit(input)' takes no units"},
      {"raise e -> p.", "error: 'raise e' produces no units"},
      {"getunit(x.output).", "'x.output' is not a port of this manifold"},
      {"&x.input -> p.", "'x.input' is not a port of this manifold"},
      {"x.outptu -> p.", "'variable' has no port 'outptu'; did you mean 'output'?"},
      {"1 -> w.secret. process w is owner.", "port 'secret' of 'owner' is private"},
      {"1 -> sysoutput.", "'sysoutput' is a definition and not an instance"},
      {"x().", "'x' is not a definition"},
      {"(m(), halt).", "'m()' is a manner call"},
      {"(1 -> p; halt, void).", "is a manner call, as ';' and 'if' are too"},
      {"count(e, 1).", "count(event, process) does not match count(port in, event)"},
      {"activate x(1).", "x(process) does not match x()"},
      {"activate parent.", "'parent' cannot be activated, since it is declared without a signature"},
      {"if(true).", "needs a condition and one or two actions"},
      {"1 = x.", "'1' takes no units"},
      {"x = output.", "'output' produces no units"},
      {"trigger(\"a\\(\", e).", "this regular expression has a \\( with no \\)"},
      {"halt. abort: halt.", "no block can handle 'abort'"},
      {"halt. start.self: halt.", "the label 'start' takes no source"},
      {"halt. e.f: halt.", "'f' is not a process or a port"},
      {"halt. permanent input.", "'input' is not a process"},
      {"halt. process q is read.", "'read' is overloaded; give a signature"},
      {"halt. process q is varible.", "did you mean 'variable'?"},
      {"halt. event h, h.", "'h' is declared twice"},
      {"halt. process self is pass.", "'self' is reserved"},
      {"halt. process q.", "it needs 'is', 'deref' or 'dynamic'"},
      {"halt. event h dynamic.", "'dynamic' stands before the body of a manner"},
      {"halt. port out input.", "the type of the standard port 'input' cannot be changed"},
      {"1 -> p", "expected '.' to end the block"},
  };
  const std::string others = "owner() { port in secret. start: halt. } manner m() { start: halt. }";
  for (const auto& [body, message] : cases) EXPECT_TRUE(has_text(messages_of(script(body, others)), message));
}

TEST(StaticChecks, EachErrorInADefinitionHasItsCause) {
  const std::pair<std::string, std::string> cases[] = {
      {"w() { e: halt. }", "'w' has no block labelled 'start'"},
      {"w(a) { start: halt. }", "the type of parameter 'a' is not declared"},
      {"w(a, a) process a. { start: halt. }", "parameter 'a' is listed twice"},
      {"w(a) group a. { start: halt. }", "only a manner can have a parameter of type 'group'"},
      {"w(a) event a. atomic.", "the parameters of an atomic process are of type 'port in'"},
      {"w(a) event a. { start: void. a: halt. }", "the event parameter 'a' cannot stand in a label"},
      {"w(a) port in a. { start: void. e.a: halt. }", "the port parameter 'a' cannot stand in a label"},
      {"w(a) port in a. { start: 1 -> a. }", "error: 'a' takes no units"},
      {"w(a) port in a autoflush. { start: halt. }", "takes its mode and its buffer from the actual port"},
      {"w(a) process a(event). { start: w(x). }", "'x' is not known to have the signature (event)"},
      {"w() atomic. w() atomic.", "'w()' is defined twice"},
      {"w() port out o \"a\\>\". atomic.", "\\> cannot stand in the buffer of an atomic process's output port"},
      {"w() process q deref input. { start: halt. }", "'deref' stands inside the body"},
      {"w() event h. atomic. v() { start: raise h. }", "to share the public event, write 'event h.'"},
      {"manner m() { port in i. start: halt. }", "a manner has no ports of its own"},
      {"port in i.", "outside a definition there are only events"},
      {"extern process q is pass.", "only events are extern"},
      {"main(a) process a. { start: halt. }", "there is more than one 'main'"},
  };
  for (const auto& [definitions, message] : cases)
    EXPECT_TRUE(has_text(messages_of(script("halt.", definitions)), message));
  EXPECT_TRUE(has_text(messages_of(""), "1:1: error: there is no manifold called 'main'"));
}

TEST(StaticChecks, AllErrorsAreReportedAtOnce) {
  const std::string messages = messages_of("main() {\n start: raise a.\n b: c -> d.\n}");
  for (const char* place : {"2:15: error", "3:2: error", "3:5: error", "3:10: error"})
    EXPECT_TRUE(has_text(messages, place));
}

TEST(StaticChecks, WhatIsLegalButUselessEarnsAWarning) {
  EXPECT_TRUE(has_text(messages_of(script("1 -> (x, y).")),
                       "warning: '(x, y)' takes no units: no member has a dangling arrow"));
  EXPECT_TRUE(has_text(messages_of(script("x.input -> p.")), "warning: 'x.input' produces no units"));
  EXPECT_TRUE(has_text(messages_of(script("1 -> q. process q is pass.")),
                       "warning: 'q' is in a pipeline, but is never activated"));
  EXPECT_TRUE(has_text(messages_of(script("do e.")), "warning: no block of 'main' handles 'e'"));
  EXPECT_TRUE(has_text(messages_of(script("w. process w is job. e.w: halt.", "job() event e. atomic.")),
                       "warning: the 'e' of 'job' is another event"));
  EXPECT_EQ(messages_of(script("1 -> (-> x, -> y); do e. e: halt.")), "");
}

TEST(Pragmas, AreCheckedAgainstTheAtomicProcessTheyName) {
  const auto with = [](const std::string& pragmas) {
    return messages_of(script("halt.", "box(n, m) port out o. event done. atomic.\n" + pragmas));
  };
  EXPECT_EQ(with("pragma atomic internal box run(unsigned int, void *). pragma atomic external box compliant \"box\".\n"
                 "pragma atomic network box \"box\" far. pragma port box.o 3\npragma event done from box SIGUSR1."),
            "");
  EXPECT_TRUE(has_text(with("pragma atomic external main \"x\"."), "'main' is not an atomic process of this file"));
  EXPECT_TRUE(
      has_text(with("pragma atomic internal box(int)."), "the pragma lists 1 type, but 'box' has 2 parameters"));
  EXPECT_TRUE(has_text(with("pragma port box.i 0."), "'box' has no port 'i'"));
  EXPECT_TRUE(has_text(with("pragma event lost to box 2."), "'box' has no event 'lost'"));
}

TEST(Preprocessor, MacrosAndConditionsApply) {
  const std::string text =
      "#define SAY(x) x -> sysoutput()\nmain() {\n#if N > 1\n start: SAY(N).\n#else\n start: SAY(\"few\").\n#endif\n}";
  EXPECT_EQ(outcomes(text), prints({"few"}));
  EXPECT_EQ(outcomes(text, {.definitions = {"N=4"}}), prints({"4"}));
}

TEST(Input, DeepNestingIsRefusedAndLongFlatTextIsNot) {
  EXPECT_TRUE(has_text(messages_of(script(repeated("(", 2000) + "halt" + repeated(")", 2000) + ".")), "nest"));
  EXPECT_TRUE(has_text(messages_of(script(repeated("!", 2000) + "true.")), "nest"));
  EXPECT_EQ(messages_of(
                script(repeated("halt; ", 20'000) + "1" + repeated(" + 1", 20'000) + repeated(" -> x", 20'000) + ".")),
            "");
}

}  // namespace
}  // namespace ravel::manifold
