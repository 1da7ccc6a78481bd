// What the parsers and the scope check refuse. basis/language.sml has what they accept.
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(Syntax, AMistakeIsReportedWithItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"val x = (1", "1:11: error: expected ')'"},
      {"val x = if true then 1", "expected 'else'"},
      {"val x = -1", "1:9: error: '-' is infix, and lacks its left operand; a negative number is written with ~"},
      {"val s = \"a\nb\"", "1:9: error: this string is not closed"},
      {R"(val s = "\q")", "1:10: error: unknown escape"},
      {R"(val s = "\300")", "at most 255"},
      {R"(val c = #"ab")", "exactly one character"},
      {"val n = 4611686018427387904", "does not fit in an int"},
      {"fun f 0 = 1 | g n = 2", "1:15: error: this clause is of 'g', and the first of 'f'"},
      {"fun f 0 = 1 | f a b = 2", "differ in their number of arguments"},
      {"fun f 0 = fn x => x | f n = ~", "1:27: error: expected '=>'; a 'case', 'fn' or 'handle' takes every '|'"},
      {"val r = {a = 1, a = 2}", "1:17: error: the label 'a' occurs twice"},
      {"val rec x = 1", "'val rec' binds a name to a 'fn' expression"},
      {"fun f 1.0 = 1", "a real number cannot be a pattern"},
      {"(* open", "1:1: error"},
      {"val (x, x) = (1, 2)", "1:9: error: 'x' is bound twice"},
      {"fun f (SOME x | NONE) = 1", "must bind the same variables"},
      {"fun f SOME = 1", "the constructor 'SOME' needs an argument"},
      {"fun f (NONE x) = 1", "'NONE' takes no argument"},
      {"fun f (hd x) = 1", "'hd' is not a constructor"},
      {"exception E = hd", "'hd' is not an exception"},
  };
  for (const auto& [text, message] : mistakes) EXPECT_TRUE(has_text(messages_of(text), message)) << text;
}

TEST(Syntax, EveryUnknownNameIsReportedWithASuggestion) {
  const std::string messages = messages_of("val count = 1\nval a = cuont\nval b = spawn\nval c = Lisst.map");
  EXPECT_TRUE(has_text(messages, "2:9: error: 'cuont' is not defined; did you mean 'count'?"));
  EXPECT_TRUE(has_text(messages, "3:9: error: 'spawn' is not defined; write 'CML.spawn', or 'open CML'"));
  EXPECT_TRUE(has_text(messages, "4:9: error: the structure 'Lisst' is not defined; did you mean 'List'?"));
}

TEST(Syntax, WhatIsNotSupportedIsRefusedByName) {
  EXPECT_TRUE(has_text(messages_of("functor F () = struct end"), "1:1: error: a functor is not supported"));
  EXPECT_TRUE(has_text(messages_of("structure M = RedBlackMapFn (K)"), "1:15: error: a functor is not supported"));
  EXPECT_TRUE(has_text(messages_of("val f = TextIO.openIn"), "'TextIO.openIn' is not supported"));
  EXPECT_TRUE(has_text(messages_of("val f = Posix.Process.fork"), "the structure 'Posix' is not supported"));
  EXPECT_TRUE(has_text(messages_of("use \"a.sml\";"), "'use' is not supported"));
}

TEST(Syntax, TheLibrarysOwnStructuresAreHidden) {
  EXPECT_TRUE(has_text(messages_of("val f = Prim.make"), "the structure 'Prim' is not defined"));
  EXPECT_TRUE(has_text(messages_of("sync (Event.guard 1)", "model.cml"), "the structure 'Event' is not defined"));
}

TEST(Syntax, MiniCmlHasItsOwnMistakes) {
  EXPECT_TRUE(has_text(messages_of("let x = 1 x", "model.cml"), "expected 'in'"));
  EXPECT_TRUE(has_text(messages_of("(1, 2, 3)", "model.cml"), "1:6: error: expected ')'"));
  EXPECT_TRUE(has_text(messages_of("fn x => y", "model.cml"), "1:9: error: 'y' is not defined"));
}

TEST(Syntax, AMainThatNothingCallsIsCalledIfTheProgramDoesNothingElse) {
  ModelOptions options;
  options.arguments = {"a", "b"};
  EXPECT_EQ(first_run(sml("structure M = struct fun main (_, words) = app print words end", options)), "ab");
  EXPECT_EQ(first_run(sml(R"(val main = fn () => print "m")")), "m");
  EXPECT_TRUE(
      has_text(messages_of(R"(fun main () = print "m" val _ = print "t")"), "1:5: warning: 'main' is never called"));
}

TEST(Syntax, LoadingCmlIsNotDoingSomethingElse) {
  EXPECT_EQ(first_run(sml(R"(CM.make "$cml/cml.cm"; fun main () = print "m")")), "m");
}

TEST(Syntax, AProgramThatOnlyDeclaresThingsEarnsAWarning) {
  const std::string declarations = "val c = CML.channel ()\nfun test () = CML.send (c, 1)\n";
  EXPECT_TRUE(has_text(messages_of(declarations), "2:15: warning: nothing runs this"));
  EXPECT_EQ(messages_of(declarations + "structure S = struct val s = RunCML.doit (test, NONE) end"), "");
}

TEST(Syntax, DeepNestingIsRefused) {
  for (const char* opener : {"(", "[", "let val x = ", "fn x => ", "if true then "}) {
    EXPECT_TRUE(has_text(messages_of("val x = " + times(20'000, opener)), "nest")) << opener;
  }
  EXPECT_TRUE(has_text(messages_of(times(20'000, "structure S = struct ")), "nest"));
  EXPECT_TRUE(has_text(messages_of("val x : " + times(20'000, "(")), "nest"));
  EXPECT_TRUE(has_text(messages_of(times(20'000, "("), "model.cml"), "nest"));
}

TEST(Syntax, ALongFlatProgramIsNotNesting) {
  constexpr std::size_t count = 5000;
  EXPECT_EQ(first_run(sml("val x = 0 " + times(count, "val x = x + 1 ") + "val _ = print (Int.toString x)")), "5000");
  EXPECT_EQ(first_run(sml("val _ = print (Int.toString (length [" + times(count, "1 + 1, ") + "0]))")), "5001");
  EXPECT_EQ(first_run(sml("val _ = " + times(count, "if false then () else ") + "print \"end\"")), "end");
  EXPECT_EQ(first_run(mini("let x = 0 in " + times(count, "let x = x + 1 in (); ") + "print x")), "5000");
}

}  // namespace
}  // namespace ravel::cml
