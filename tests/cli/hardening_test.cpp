// Whatever a file holds and wherever the output goes, ravel ends in a verdict or a clear message.
#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

class Hardening : public CommandTest {
 protected:
  // `limits` are options of ulimit, and `words` may end in redirections.
  Ran limited(const std::string& limits, const std::string& words) const {
    const std::string line = fmt::format("cd '{}' && ulimit {} && timeout 120 '{}' >.out 2>.err </dev/null {}",
                                         path(""), limits, RAVEL_PROGRAM, words);
    const int status = std::system(line.c_str());
    return {WEXITSTATUS(status), read(".out"), read(".err")};
  }
  Ran check_in_2_gb(const std::string& name, const std::string& text) const {
    write(name, text);
    return limited("-v 2097152", "check " + name);
  }
};

using Samples = std::vector<std::pair<std::string, std::string>>;

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

// `first`, and then `line` for each {0} from 1 to 60, with {1} one less.
std::string doubling(std::string first, const char* line) {
  for (int level = 1; level <= 60; ++level) first += fmt::format(fmt::runtime(line), level, level - 1);
  return first;
}

std::string toolbus_with(const std::string& body) {
  return "process P is let X : term, N : int in X := a . N := 0 . " + body + " endlet toolbus(P)";
}
std::string esterel_with(const std::string& body) { return "module M: input A; output O; " + body + " end module"; }
std::string manifold_with(const std::string& body) {
  return "main() { process p is sysoutput. start: activate p; " + body + ". }";
}

TEST_F(Hardening, NestingTwoHundredThousandDeepIsRefusedWithItsPlace) {
  const auto nested = [](const std::string& opener, const std::string& core, const std::string& closer) {
    return repeated(opener, 200'000) + core + repeated(closer, 200'000);
  };
  const Samples samples = {
      {"m.tb", toolbus_with(nested("(", "tau", ")"))},
      {"m.tb", toolbus_with("X := " + nested("f(", "1", ")"))},
      {"m.tb", "#if " + nested("(", "1", ")") + "\n#endif\n"},
      {"m.sml", "val x = " + nested("(", "1", ")")},
      {"m.sml", "val x = " + nested("let val x = 1 in ", "x", " end")},
      {"m.cml", nested("fn x => ", "1", "")},
      {"m.strl", esterel_with(nested("[", "nothing", "]"))},
      {"m.strl", esterel_with("present [" + nested("not ", "A", "") + "] then emit O end")},
      {"m.m", manifold_with(nested("(", "1 -> p", ")"))},
      {"m.m", manifold_with(nested("if(true, ", "halt", ", halt)"))},
  };
  for (const auto& [name, text] : samples) {
    const Ran ran = check_in_2_gb(name, text);
    EXPECT_EQ(ran.exit, 2) << text.substr(0, 100);
    EXPECT_THAT(ran.err, ContainsRegex(name + ":1:[0-9]+: error: .*1,000 deep"));
  }
  write("race.props", "p: always " + nested("(", "true", ")"));
  EXPECT_TRUE(is_refused(limited("-v 2097152", "check race.tb"), "1,000 deep"));
}

TEST_F(Hardening, FiftyThousandStatementsInARowAreChecked) {
  constexpr int count = 50'000;
  const Samples samples = {
      {"m.tb", toolbus_with(repeated("N := add(N, 1) .\n", count) + "tau")},
      {"m.sml", "val _ = (" + repeated("print \"a\";\n", count) + "())"},
      {"m.cml", repeated("print \"a\";\n", count) + "()"},
      {"m.strl", esterel_with(repeated("pause; emit O;\n", count / 2) + "halt")},
      {"m.m", "event e. " + manifold_with(repeated("raise e;\n", count) + "halt")},
      {"m.m", manifold_with(repeated("\"a\" -> p;\n", count) + "halt")},
      {"m.sml", "val _ = (" + repeated("CML.spawn (fn () => ());\n", count) + "())"},
  };
  for (const auto& [name, text] : samples) {
    const Ran ran = check_in_2_gb(name, text);
    EXPECT_EQ(ran.exit, 0) << name << ran;
    EXPECT_THAT(ran.out, ContainsRegex("[0-9]{2},[0-9]{3} states")) << name;
  }
}

TEST_F(Hardening, TextThatDoublesSixtyTimesIsRefused) {
  const std::string macros = doubling("#define M0 x\n", "#define M{0} M{1} M{1}\n");
  EXPECT_TRUE(is_refused(check_in_2_gb("m.tb", macros + toolbus_with("M60")), "macros expand here to more than"));
  EXPECT_TRUE(is_refused(check_in_2_gb("m.m", macros + manifold_with("M60")), "macros expand here to more than"));
  const std::string modules = doubling("module M0: pause end module\n", "module M{0}: run M{1}; run M{1} end module\n");
  EXPECT_TRUE(is_refused(check_in_2_gb("m.strl", modules), "over 1,000,000 statements"));
}

TEST_F(Hardening, AValueOrACallStackThatGrowsWithoutEndMeetsALimit) {
  const Samples samples = {
      {"m.tb", toolbus_with("X := [1] . (X := join(X, X)) * delta")},
      {"m.sml", "fun f n = 1 + f (n + 1)  val _ = f 0"},
      {"m.sml", "fun f s = f (s ^ s)  val _ = f \"a\""},
      {"m.cml", "(fn f => f f) (fn f => 1 + f f)"},
      {"m.m", "manner f() { start: f(); halt. }" + manifold_with("f()")},
  };
  for (const auto& [name, text] : samples) {
    const Ran ran = check_in_2_gb(name, text);
    EXPECT_EQ(ran.exit, 3) << text << ran;
    EXPECT_THAT(ran.out + ran.err, HasSubstr("inconclusive")) << text;
  }
}

TEST_F(Hardening, ProcessesThatPileUpWithoutEndMeetALimit) {
  const Samples samples = {
      {"val c : int chan = channel ()  fun f () = (spawn (fn () => ignore (recv c)); f ())", "32,[0-9]{3}"},
      {"fun f () = (spawn f; f ())", "1,0[0-9]{2}"},
  };
  for (const auto& [text, count] : samples) {
    const Ran ran = check_in_2_gb("m.sml", "open CML  " + text + "  val _ = f ()");
    EXPECT_EQ(ran.exit, 3) << ran;
    EXPECT_THAT(ran.out, ContainsRegex("piled up " + count + " processes or cells.*--max-memory"));
  }
}

// A smaller limit is met sooner, and in the same way.
TEST_F(Hardening, AStateSpaceThatOutgrowsMemoryIsInconclusive) {
  write("m.tb", toolbus_with("(X := quote(f(X))) * delta"));
  write("m.sml", "fun f l = (print \"a\"; f (ref 1 :: l))  val _ = f []");
  write("m.strl", esterel_with("var n := 0 : integer in loop n := n + 1; if n = 0 then emit O end; pause end end"));
  write("m.m", "main() { process n is variable. event go. start: activate n; n = 0; do go. go: n = n + 1; do go. }");
  for (const char* words : {"check m.tb", "check m.sml", "check m.strl", "check m.m", "compare m.tb m.tb"}) {
    const Ran ran = limited("-v 600000", std::string(words) + " --threads 1");
    EXPECT_EQ(ran.exit, 3) << words << ran;
    EXPECT_THAT(ran.out + ran.err, HasSubstr("memory")) << words;
  }
}

std::string replaced(const std::string& text, char old, const std::string& by) {
  std::string result;
  for (const char c : text) result += c == old ? by : std::string(1, c);
  return result;
}

std::string utf8_of_latin1(const std::string& text) { return replaced(replaced(text, '\xE9', "é"), '\xA0', "\u00A0"); }

std::string utf16_of_latin1(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

std::vector<std::string> as_editors_save(const std::string& latin1) {
  std::vector<std::string> all;
  const std::string unended = latin1.substr(0, latin1.size() - 1);
  for (const std::string& text :
       {replaced(latin1, '\n', "\r\n"), replaced(unended, '\n', "\r"), replaced(latin1, ' ', "\xA0")}) {
    const std::string utf8 = utf8_of_latin1(text);
    all.insert(all.end(),
               {text, utf8, "\xEF\xBB\xBF" + utf8, utf16_of_latin1(text, false), utf16_of_latin1(text, true)});
  }
  return all;
}

// The graph has each step's events, line and column.
TEST_F(Hardening, EveryEncodingAndLineEndingGivesTheSameGraph) {
  const Samples samples = {
      {"m.tb", "%% \xE9\n#define T \\\n \"caf\xE9 noir\"\nprocess P is printf(T) . tau\ntoolbus(P)\n"},
      {"m.sml", "(* \xE9 *)\nval _ = print \"caf\xE9 \\\n \\noir\" val _ = print \"\"\n"},
      {"m.cml", "(* \xE9 *)\nprint \"caf\xE9 noir\"; print \"\"\n"},
      {"m.strl", "% \xE9\nmodule M:\noutput O : string;\nemit O(\"caf\xE9 noir\"); pause\nend module\n"},
      {"m.m", "// \xE9\nmain() {\nprocess p is sysoutput.\nstart: activate p; \"caf\xE9 noir\" -> p.\n}\n"},
      {"m.aut", "des (0, 1, 2)\n(0, \"caf\xE9 noir\", 1)\n"},
  };
  for (const auto& sample : samples) {
    const auto graph_of = [&](const std::string& bytes) {
      write(sample.first, bytes);
      const Ran ran = ravel({"graph", sample.first, "--format", "json"});
      return ran.err + ran.out;
    };
    const std::string plain = graph_of(utf8_of_latin1(sample.second));
    ASSERT_THAT(plain, ContainsRegex("\"action\":.*café noir"));
    for (const std::string& bytes : as_editors_save(sample.second)) EXPECT_EQ(graph_of(bytes), plain);
  }
}

TEST_F(Hardening, PropertiesAndInputsAreReadInEveryEncodingToo) {
  write("m.strl", "module M: input I : string; output O : string; every immediate I do emit O(?I) end end module");
  for (const std::string& bytes : as_editors_save("% \xE9\nI(\"caf\xE9\") ;\n")) {
    write("m.esi", bytes);
    EXPECT_THAT(ravel({"run", "m.strl", "--inputs", "m.esi"}).out, HasSubstr("O(\"café\")"));
  }
  write("m.tb", "process P is printf(\"café\") toolbus(P)");
  for (const std::string& bytes : as_editors_save("# \xE9\nquiet: always not {print(\"caf\xE9\")}\n")) {
    write("m.props", bytes);
    EXPECT_EQ(ravel({"check", "m.tb"}).exit, 1);
  }
}

TEST_F(Hardening, AFullDiskOrAClosedPipeIsAnErrorOfEveryCommand) {
  ASSERT_EQ(ravel({"check", "forks.tb", "--trace-out", "t.json"}).exit, 1);
  for (const std::string words :
       {"check race.tb", "outcomes race.tb", "run race.tb", "lint race.tb --json", "replay forks.tb --trace t.json",
        "step race.tb", "graph race.tb", "compare race.tb race.tb", "test race.tb", "rules", "--help"}) {
    const Ran full = limited("-c 0", words + " >/dev/full");
    EXPECT_TRUE(is_refused(full, "No space left on device")) << words;
    // The reading end is opened only so that the writing end can be, and is closed before ravel starts.
    const Ran closed = limited("-c 0 && rm -f pipe && mkfifo pipe", words + " 3<>pipe >pipe 3<&-");
    EXPECT_TRUE(is_refused(closed, "Broken pipe")) << words;
  }
}

TEST_F(Hardening, AFileThatCannotBeWrittenWholeIsLeftAsItWas) {
  write("g.dot", "earlier");
  EXPECT_TRUE(is_refused(limited("-f 1", "graph forks.tb -o g.dot"), "cannot write 'g.dot'"));
  EXPECT_EQ(read("g.dot"), "earlier");
  for (const auto& entry : std::filesystem::directory_iterator(path(""))) {
    const std::string name = entry.path().filename();
    EXPECT_TRUE(name == "g.dot" || name.find("g.dot") == std::string::npos) << name;
  }
}

TEST_F(Hardening, ThousandsOfErrorsAreCounted) {
  write("m.tb", "process P is " + repeated("Nobody . ", 5000) + "tau toolbus(P)");
  EXPECT_TRUE(is_refused(ravel({"lint", "m.tb"}), "... and 4,900 more errors"));
}

}  // namespace
}  // namespace ravel::testing
