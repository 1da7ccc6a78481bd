// What the command line offers for Esterel: run --inputs, tables of instants, --vcd and --symbolic.
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <thread>

#include "tests/cli/command_test.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Instants : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    write("sum.strl", R"(module Sum: input A, B, N : integer, W : string; sensor T : integer; relation A # B;
        output V : integer, S : string, Both;
        var n := 0 : integer in loop
          present N then n := n + ?N; emit V(n) end; present W then emit S(?W) end;
          present A then emit V(?T) end; present [A and B] then emit Both end
        each tick end end module)");
    write("cubes.strl", R"(module Cubes: input X : integer, Y : integer, Z : integer; output O;
        every [X and Y and Z] do
          if ?X > 0 and ?Y > 0 and ?X * ?X * ?X + ?Y * ?Y * ?Y = ?Z * ?Z * ?Z then emit O end
        end end module)");
  }

  Ran simulate(const std::string& inputs) const { return ravel({"run", "sum.strl", "--inputs", "-"}, inputs); }
  static std::string spec(const std::string& name) { return project_path("specs/esterel/" + name); }
};

TEST_F(Instants, InputsComeFromAFileOrFromStandardInput) {
  const std::string inputs = "N(2); % a comment; with a semicolon\r\n;N = -5,\n W(\"a;) %\");! reset; N(1);T(7);A;";
  const std::string outputs =
      "--- Output: V(2)\n--- Output:\n--- Output: V(-3) S(\"a;) %\")\n--- Output: V(1)\n--- Output:\n--- Output: "
      "V(7)\n";
  write("in.esi", inputs);
  for (const Ran& ran : {simulate(inputs), ravel({"run", "sum.strl", "--inputs", "in.esi"})}) {
    EXPECT_EQ(ran.exit, 0) << ran;
    EXPECT_EQ(ran.out, outputs);
    EXPECT_EQ(ran.err, "");
  }
}

TEST_F(Instants, BadInputsAreRefusedWithTheirPlaceBeforeAFileRuns) {
  const std::pair<const char*, const char*> cases[] = {
      {";\n  Aa;", "in.esi:2:3: error: the module Sum has no input 'Aa'"},
      {"V(1);", "in.esi:1:1: error: 'V' is an output"},
      {"N;", "'N' needs a value of the type integer"},
      {"N(x);", "'N' needs a value of the type integer"},
      {"A(1);", "'A' is pure"},
      {"N(1) N(2);", "in.esi:1:6: error: 'N' is given twice"},
      {"N(1;", "in.esi:1:2: error: this '(' is not closed"},
      {"; A", "in.esi:1:3: error: expected ';'"},
      {"! trace;", "the only command is '! reset;'"}};
  for (const auto& [inputs, message] : cases) {
    write("in.esi", inputs);
    EXPECT_TRUE(is_refused(ravel({"run", "sum.strl", "--inputs", "in.esi"}), message));
  }
  const Ran piped = simulate(";\n;\n Q;\n");
  EXPECT_EQ(piped.out, "--- Output:\n--- Output:\n");
  EXPECT_THAT(piped.err, HasSubstr("<stdin>:3:2: error"));
}

TEST_F(Instants, ABrokenRelationIsAWarningAndAFailedInstantAnError) {
  const Ran warned = simulate("T(1) A B;");
  EXPECT_EQ(warned.exit, 0);
  EXPECT_THAT(warned.out, HasSubstr("Both"));
  EXPECT_THAT(warned.err, HasSubstr("warning: this instant is the first to break the relation A # B"));
  const Ran failed = simulate("; T(1) A N(1); ;");
  EXPECT_EQ(failed.exit, 1);
  EXPECT_EQ(failed.out, "--- Output:\n");
  EXPECT_THAT(failed.err, HasSubstr("'V' is emitted twice"));
}

TEST_F(Instants, RandomInputsRespectTheRelationsAndFollowTheSeed) {
  edit("sum.strl", "A # B", "A # B, A # N");
  const Ran ran = ravel({"run", "sum.strl", "--seed", "5"});
  EXPECT_EQ(ran.exit, 0) << ran;
  EXPECT_EQ(std::ranges::count(ran.out, '\n'), 100);
  EXPECT_THAT(ran.out, Not(HasSubstr("Both")));
  EXPECT_EQ(ran.out, ravel({"run", "sum.strl", "--seed", "5"}).out);
  EXPECT_NE(ran.out, ravel({"run", "sum.strl", "--seed", "6"}).out);
}

TEST_F(Instants, GtkwaveReadsTheWaveform) {
  ASSERT_EQ(ravel({"run", "sum.strl", "--inputs", "-", "--vcd", "w.vcd"}, "N(5); N(-6) W(\"a b\"); ;").exit, 0);
  const std::string convert = "cd '" + path("") + "' && vcd2fst w.vcd w.fst >/dev/null && fst2vcd w.fst >back.vcd";
  ASSERT_EQ(std::system(convert.c_str()), 0);
  for (const char* part :
       {"?V $end", "b00000000000000000000000000000101 ", "b11111111111111111111111111111111 ", "#30"}) {
    EXPECT_THAT(read("back.vcd"), HasSubstr(part));
  }
  ASSERT_EQ(ravel({"check", spec("arbiter_bug.strl"), "--vcd", "loop.vcd"}).exit, 1);
  EXPECT_THAT(read("loop.vcd"), HasSubstr("Off1 $end"));
}

TEST_F(Instants, OptionsAreRefusedWhereTheyMeanNothing) {
  EXPECT_TRUE(is_refused(ravel({"check", "forks.tb", "--vcd", "w.vcd"}), "--vcd is for a language with instants"));
  EXPECT_TRUE(is_refused(ravel({"run", "forks.tb", "--inputs", "-"}), "--inputs is for a language with instants"));
  EXPECT_TRUE(is_refused(ravel({"check", "forks.tb", "--symbolic"}), "--symbolic is for Esterel"));
  EXPECT_TRUE(is_refused(ravel({"check", "cubes.strl", "--depth", "3"}), "--depth needs --symbolic"));
  EXPECT_TRUE(is_refused(ravel({"check", "cubes.strl", "--domain", "auto"}), "--domain auto is for ToolBus"));
  write("in.esi", ";");
  EXPECT_TRUE(is_refused(ravel({"run", "sum.strl", "--inputs", "in.esi", "--vcd", "in.esi"}), "is an input"));
}

TEST_F(Instants, ASymbolicTraceReplaysAndAProofHasItsQueries) {
  ASSERT_EQ(ravel({"check", spec("pump_bug.strl"), "--symbolic", "--trace-out", "t.json"}).exit, 1);
  EXPECT_EQ(ravel({"replay", spec("pump_bug.strl"), "--trace", "t.json"}).exit, 0);
  const auto report = ravel({"check", spec("pump.strl"), "--symbolic", "--json", "--smtlib", "q.smt2"}).json();
  EXPECT_EQ(report["verdict"], "holds");
  EXPECT_EQ(report["checks"][3]["invariant"].size(), 1U);
  EXPECT_THAT(read("q.smt2"), HasSubstr("; honest: is there an invariant"));
}

TEST_F(Instants, ASearchSuggestsSymbolicOnlyWhereItHelps) {
  EXPECT_THAT(ravel({"check", spec("pump.strl")}).out, HasSubstr("--symbolic decides"));
  EXPECT_THAT(ravel({"check", spec("pump.strl"), "--max-states", "9"}).out, HasSubstr("try --symbolic"));
  EXPECT_THAT(ravel({"check", spec("arbiter.strl")}).out, Not(HasSubstr("--symbolic")));
}

TEST_F(Instants, TheTimeoutAndCtrlCInterruptTheSolver) {
  const Words hard = {"check", "cubes.strl", "--symbolic", "-p", "fermat: always not O", "--timeout"};
  Words brief = hard;
  brief.emplace_back("300ms");
  const Ran timed = ravel(brief);
  EXPECT_EQ(timed.exit, 3) << timed;
  EXPECT_THAT(timed.out, HasSubstr("the time limit was reached"));

  Words patient = hard;
  patient.emplace_back("10m");
  const pid_t child = start(patient);
  std::this_thread::sleep_for(std::chrono::seconds(1));
  kill(child, SIGINT);
  const Ran interrupted = finish(child);
  EXPECT_EQ(interrupted.exit, 3) << interrupted;
  EXPECT_THAT(interrupted.out, HasSubstr("Ctrl-C"));
}

}  // namespace
}  // namespace ravel::testing
