// A pin changes whenever `compare` sees a difference: on random programs, each against a mutant.
#include <filesystem>
#include <functional>
#include <nlohmann/json.hpp>
#include <random>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

// Makes the choices of a random program. A mutant differs from its original in one choice.
class Chooser {
 public:
  Chooser(unsigned seed, int mutated) : random_(seed), mutated_(mutated) {}

  std::string pick(const Words& choices) {
    const std::size_t shift = holes_++ == mutated_ ? 1 : 0;
    return choices[(random_() + shift) % choices.size()];
  }
  int holes() const { return holes_; }

 private:
  std::mt19937 random_;
  int mutated_;
  int holes_ = 0;
};

using ProgramMaker = std::function<std::string(Chooser&)>;

std::string timed_script(Chooser& fill) {
  const Words timers = {"", " delay(2)", " delay(4)", " delay(6)", " timeout(2)", " timeout(3)"};
  std::string text;
  for (const char* name : {"P", "Q"}) {
    text += std::string("process ") + name + " is ";
    for (int atom = 0; atom < 3; ++atom) {
      if (atom > 0) text += fill.pick({" . ", " + "});
      text += fill.pick({"printf(\"a\")", "printf(\"b\")", "tau", "snd-msg(m)", "rec-msg(m)"});
      text += atom == 1 ? fill.pick(timers) : "";
    }
    text += "\n";
  }
  return text + "toolbus(P, Q)";
}

// With 120 values, its outcomes are too many to be pinned as a list.
std::string mini_cml_term(Chooser& fill) {
  std::string text = "let c = channel () in\n";
  for (int sender = 0; sender < 5; ++sender) {
    text += "spawn (fn () => sync (sendEvt (c, " + std::to_string(sender) + ")));\n";
  }
  text += "let x = sync (recvEvt c) in let y = sync (recvEvt c) in let z = sync (recvEvt c) in\n";
  text += "let w = sync (recvEvt c) in x * " + fill.pick({"1000", "2000"});
  text += " + y * " + fill.pick({"100", "200"});
  text += fill.pick({" + z * 10 + w", " + w + 10 * z", " + z + w * 10"});
  return text;
}

std::string exiting_program(Chooser& fill) {
  const Words ends = {"()", "OS.Process.exit OS.Process.success", "OS.Process.exit OS.Process.failure", "raise Div"};
  std::string text = "val _ = CML.spawn (fn () => (print " + fill.pick({"\"a\"", "\"b\""});
  text += "; " + fill.pick(ends);
  text += "))\nval _ = (print \"c\"; " + fill.pick(ends);
  return text + ")";
}

// Inputs that it never tests make it too wide for a pin to try all.
std::string reactive_module(Chooser& fill, int idle_inputs) {
  std::string text = "module M: input A, B, C";
  for (int index = 0; index < idle_inputs; ++index) text += ", I" + std::to_string(index);
  text += ";\noutput X, Y;\n" + fill.pick({"", "relation A # B;", "relation A => C;"});
  const std::string first = "case A do emit X ", second = "case B do emit Y ";
  text += "\nloop await " + fill.pick({first + second, second + first});
  text += "end; present " + fill.pick({"C", "[C and A]", "[A and C]", "[C or B]"});
  text += " then " + fill.pick({"pause", "emit X", "nothing"});
  return text + " end end\nend module";
}

class PinLaw : public CommandTest {
 protected:
  // The pins are of `pinned`. `compared` must make programs that differ just when those do.
  void holds_for(const std::string& extension, unsigned count, const ProgramMaker& pinned,
                 const ProgramMaker& compared) const {
    const auto original = [](const ProgramMaker& make, unsigned seed) {
      Chooser fill(seed, -1);
      return make(fill);
    };
    const auto mutant = [](const ProgramMaker& make, unsigned seed) {
      Chooser counter(seed, -1);
      make(counter);
      Chooser fill(seed, static_cast<int>(seed) % counter.holes());
      return make(fill);
    };
    const auto file = [&](unsigned seed) { return "suite/" + std::to_string(1000 + seed) + extension; };
    std::filesystem::create_directory(path("suite"));
    for (unsigned seed = 0; seed < count; ++seed) write(file(seed), original(pinned, seed));
    const Ran updated = ravel({"test", "suite", "--update", "--threads", "1"});
    ASSERT_EQ(updated.exit, 0) << updated;
    for (unsigned seed = 0; seed < count; ++seed) write(file(seed), mutant(pinned, seed));
    const auto tested = ravel({"test", "suite", "--json", "--threads", "1"}).json()["models"];

    unsigned differences = 0;
    for (unsigned seed = 0; seed < count; ++seed) {
      write("a" + extension, original(compared, seed));
      write("b" + extension, mutant(compared, seed));
      SCOPED_TRACE(read("a" + extension) + "\n---\n" + read("b" + extension));
      const Ran ran = ravel({"compare", "a" + extension, "b" + extension, "--threads", "1"});
      ASSERT_LE(ran.exit, 1) << ran;
      ASSERT_EQ(tested[seed]["complete"], true);
      if (ran.exit == 0) continue;
      ++differences;
      EXPECT_THAT(tested[seed]["changes"].get<Words>(), ::testing::Contains(::testing::StartsWith("minimised")));
    }
    EXPECT_GT(differences, count / 3);
  }
};

TEST_F(PinLaw, HoldsForTimedScripts) { holds_for(".tb", 70, timed_script, timed_script); }

TEST_F(PinLaw, HoldsForValuesThatAreTooManyToList) {
  holds_for(".cml", 6, mini_cml_term, mini_cml_term);
  EXPECT_TRUE(nlohmann::json::parse(read("suite/1000.expected"))["outcomes"].is_number());
}

TEST_F(PinLaw, HoldsForExitsAndErrors) { holds_for(".sml", 15, exiting_program, exiting_program); }

TEST_F(PinLaw, HoldsForInputs) {
  const auto narrow = [](Chooser& fill) { return reactive_module(fill, 0); };
  holds_for(".strl", 40, narrow, narrow);
  EXPECT_FALSE(nlohmann::json::parse(read("suite/1000.expected"))["minimised"].contains("inputs"));
}

TEST_F(PinLaw, HoldsForInputsThatAreTooManyToTry) {
  holds_for(
      ".strl", 40, [](Chooser& fill) { return reactive_module(fill, 60); },
      [](Chooser& fill) { return reactive_module(fill, 0); });
  EXPECT_TRUE(nlohmann::json::parse(read("suite/1000.expected"))["minimised"].contains("inputs"));
}

}  // namespace
}  // namespace ravel::testing
