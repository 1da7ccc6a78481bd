// Reading programs: modules, declarations and static errors.
#include <gmock/gmock.h>

#include <random>
#include <utility>

#include "semantics/esterel/language.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/semantics/esterel/support/random_programs.hpp"

namespace ravel::esterel {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string errors_in(const std::string& text, const ModelOptions& options = {}) {
  const testing::Loaded loaded = testing::try_load(language(), text, options);
  return loaded.model == nullptr ? loaded.messages : "accepted";
}

std::string times(std::size_t count, const std::string& text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(Syntax, TheOlderFormsAreRead) {
  const testing::Loaded loaded = program(R"(%{ a comment
      of two lines }%
      module Old: input A; output V(integer); % and one of one line
        do copymodule Count [constant 3 / K] watching A timeout emit V(0) end;
      .
      module Count: constant K : integer; output V(integer); sustain V(K) .)");
  EXPECT_THAT(reactions(*loaded, {"", "A"}), ElementsAre("V(3)", "V(0)"));
}

TEST(Syntax, EachTypeHasItsLiteralsAndOperators) {
  const testing::Loaded loaded = program(R"(module M: output F : float, D : double, S : string, B : boolean;
      emit F(1.5f * 2.25f); emit D(1e2 / 8.); emit S("say ""hi"""); emit B("a" <> "b" and not 1 > 2) end module)");
  EXPECT_THAT(reactions(*loaded, {""}), ElementsAre(R"(F(3.375) D(12.5) S("say \"hi\"") B(true))"));
}

TEST(Syntax, AnEndBelongsToTheAbortionThatNeedsIt) {
  for (const char* handler : {"abort halt when B", "loop abort halt when B end abort end loop"}) {
    EXPECT_EQ(errors_in(module_with(std::string("abort halt when A do ") + handler + " end abort")), "accepted");
  }
}

TEST(Modules, RunRenamesSignalsTypesConstantsAndFunctions) {
  const testing::Loaded loaded = program(R"(
      module Twice: type T; constant K : T; function f(T, T) : T; input I : T; output O : T;
        every I do emit O(f(?I, K)) end
      end module
      module Main: input N : integer; output V : integer; signal S : integer in
        run First / Twice [type integer / T; constant 3 / K; function + / f; signal N / I, S / O]
        || run Twice [type integer / T; constant 10 / K; function * / f; signal S / I, V / O]
      end end module)");
  EXPECT_EQ(as_reactive(*loaded)->name(), "Main");
  EXPECT_THAT(reactions(*loaded, {"", "N(1)"}), ElementsAre("", "V(40)"));
}

TEST(Modules, TheMainOneCanBeChosen) {
  const std::string text = "module P: output X; emit X end module module Q: output Y; emit Y end module";
  EXPECT_THAT(reactions(*program(text), {""}), ElementsAre("X"));
  EXPECT_THAT(program(text).messages, HasSubstr("warning: nothing runs 'Q'"));
  EXPECT_THAT(reactions(*program(text, {.by_language = {{"module", {"Q"}}}}), {""}), ElementsAre("Y"));
  EXPECT_THAT(errors_in(text, {.by_language = {{"module", {"R"}}}}), HasSubstr("there is no module 'R'"));
}

TEST(Modules, APropertyNamesTheVariablesOfEachCopy) {
  const std::string text = R"(module Main: run Cell [constant 1 / K] || run Cell [constant 2 / K] end module
      module Cell: constant K : integer; var n := K : integer in halt end end module)";
  EXPECT_EQ(verdict_of(text, "always (Cell.n = 1 and Cell[2].n = 2)"), "holds");
  EXPECT_EQ(verdict_of(text, "always n = 1"), "violated");
}

TEST(StaticErrors, EachHasItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"emit Xx", "2:6: error: the signal 'Xx' is not declared"},
      {"emit V", "2:6: error: 'V' needs a value of the type integer"},
      {"emit X(1)", "2:8: error: 'X' is pure"},
      {"emit V(true)", "2:8: error: the value of 'V' must have the type integer"},
      {"emit V(1 + true)", "2:8: error: '+' does not apply to the types integer and boolean"},
      {"emit V(N)", "2:8: error: 'N' is a signal"},
      {"emit V(3000000000)", "2:8: error: this number is out of the range"},
      {"emit tick", "2:6: error: 'tick' comes from the environment"},
      {"if A then nothing end", "2:4: error: 'A' is a signal"},
      {"exit T", "2:6: error: the trap 'T' is not declared"},
      {"signal S, S in nothing end", "2:11: error: the signal 'S' is declared twice"},
      {"input A; nothing", "2:7: error: the signal 'A' is declared twice"},
      {"relation A # X; nothing", "2:14: error: a relation is between inputs"},
      {"constant K = 1 : integer; K := 2", "2:27: error: the constant 'K' cannot be changed"},
      {"function f(integer) : integer; emit V(f())", "2:39: error: 'f' takes 1 value, but is given 0"},
      {"var x := 0 : integer in x := 1 || emit V(x) end", "2:42: error: the variable 'x' is written in one parallel"},
      {"run M", "2:5: error: a module cannot run itself"},
      {"run Other", "2:5: error: the module 'Other' is in none of the files"},
      {"emit X emit Y", "2:8: error: expected ';' between two statements"},
      {"await immediate 2 A", "2:17: error: an immediate delay cannot have a count"},
  };
  for (const auto& [body, message] : cases) EXPECT_THAT(errors_in(module_with(body)), HasSubstr(message));
}

TEST(StaticErrors, AllAreReportedEvenInModulesThatAreNotRun) {
  const std::string messages = errors_in("module P: emit S; emit T end module\nmodule Q: x := 1 end module");
  for (const char* place : {"1:16: error", "1:24: error", "2:11: error"}) EXPECT_THAT(messages, HasSubstr(place));
}

TEST(StaticErrors, BranchesMayShareAVariableThatNoneWrites) {
  EXPECT_THAT(reactions("var x := 2 : integer in emit V(x) || if x > 1 then emit X end end", {""}),
              ElementsAre("X V(2)"));
}

TEST(LargeInput, DeepNestingIsRefusedAndLongSequencesAreNot) {
  EXPECT_THAT(errors_in(module_with(times(2000, "[") + "nothing" + times(2000, "]"))), HasSubstr("nest"));
  EXPECT_THAT(reactions(times(20'000, "emit X; ") + "emit V(0" + times(20'000, " + 1") + ")", {""}),
              ElementsAre("X V(20000)"));
  EXPECT_THAT(reactions(times(20'000, "pause || ") + "emit X", {"", ""}), ElementsAre("X", ""));
}

TEST(LargeInput, ADamagedProgramIsRefusedOrRuns) {
  unsigned refused = 0;
  unsigned ran = 0;
  for (unsigned seed = 0; seed < testing::seed_count(600); ++seed) {
    std::string text = module_with(seed % 2 == 0 ? random_pure_body(seed).derived : random_body_with_data(seed));
    std::mt19937 dice(seed);
    const std::size_t from = text.find(' ', dice() % (text.size() - 12));
    const std::string piece = text.substr(from, text.find(' ', from + 1 + dice() % 4) - from);
    text = dice() % 2 == 0 ? text.erase(from, piece.size())
                           : text.insert(text.find(' ', dice() % (text.size() - 12)), piece);
    const testing::Loaded loaded = testing::try_load(language(), text);
    if (loaded.model == nullptr) {
      ASSERT_THAT(loaded.messages, HasSubstr("model.strl:")) << text;
      ++refused;
    } else {
      ran += successors(*loaded, loaded->initial()).empty() ? 0 : 1;
    }
  }
  EXPECT_EQ(refused + ran, testing::seed_count(600));
  EXPECT_GT(ran, 0U);
}

}  // namespace
}  // namespace ravel::esterel
