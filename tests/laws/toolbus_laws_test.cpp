// The axioms of appendix E of "The Discrete Time ToolBus". Scripts cannot write the left merge, the communication merge
// or the encapsulation, so their axioms are tried through what follows from them for `||` and for the bus.
#include <gtest/gtest.h>

#include "semantics/toolbus/language.hpp"
#include "tests/laws/laws.hpp"

namespace ravel::laws {
namespace {

const std::vector<std::string> private_atoms = {R"(printf("a"))", R"(printf("b"))", R"(printf("c"))", "tau"};
const std::vector<std::string> all_atoms = {R"(printf("a"))",     R"(printf("b"))", "tau",
                                            "snd-msg(m)",         "rec-msg(k, N?)", "snd-msg(lost)",
                                            R"(printf("%d", N))", "N := 1",         "N := 0"};

std::string random_process(Random& random, const std::vector<std::string>& atoms, int depth) {
  if (depth == 0 || random() % 4 == 0) return random() % 12 == 0 ? "delta" : one_of(random, atoms);
  std::vector<std::string> forms = {"($x . $y)", "($x . $y)", "($x + $y)", "($x + $y)", "($x || $y)", "($x * $y)"};
  if (&atoms == &all_atoms) forms.emplace_back("if equal(N, 0) then $x else $y fi");
  return substitute(one_of(random, forms),
                    {{'x', random_process(random, atoms, depth - 1)}, {'y', random_process(random, atoms, depth - 1)}});
}

Theory processes(std::string context, const std::vector<std::string>& atoms) {
  return {toolbus::language(), std::move(context), [&atoms](Random& random) {
            Instance instance = {{'a', one_of(random, atoms)}, {'b', one_of(random, atoms)}};
            for (const char name : {'x', 'y', 'z'}) instance[name] = random_process(random, atoms, 2);
            const unsigned time = 1 + random() % 3;
            instance['n'] = std::to_string(time);
            instance['m'] = std::to_string(time + 1);
            return instance;
          }};
}

Theory beside_a_partner() {
  return processes(R"(process P is let N : int in N := 0 . ($_) . printf("end") endlet
                      process Partner is rec-msg(m) . snd-msg(k, 1) + snd-msg(k, 0) . rec-msg(m)
                      toolbus(P, Partner))",
                   all_atoms);
}

Theory whole_scripts() { return processes("$_", private_atoms); }

// A tick that changes nothing is no step. Late makes each of the first ticks one, and Early keeps the unit at a second.
Theory against_a_clock() {
  return processes(R"(process P is $_
                      process Late is printf("late") delay(sec(7))
                      process Early is printf("early") timeout(sec(1))
                      toolbus(P, Late, Early))",
                   private_atoms);
}

TEST(ToolBusLaws, ChoiceIsCommutativeAssociativeAndIdempotent) {
  beside_a_partner().expect_law("$x + $y", "$y + $x");                // A1
  beside_a_partner().expect_law("($x + $y) + $z", "$x + ($y + $z)");  // A2
  beside_a_partner().expect_law("$x + $x", "$x");                     // A3
}

TEST(ToolBusLaws, SequenceIsAssociativeAndDistributesFromTheRightAlone) {
  beside_a_partner().expect_law("($x + $y) . $z", "$x . $z + $y . $z");  // A4
  beside_a_partner().expect_law("($x . $y) . $z", "$x . ($y . $z)");     // A5
  beside_a_partner().expect_no_law("$x . ($y + $z)", "$x . $y + $x . $z");
  beside_a_partner().expect_no_law("$x . $y", "$y . $x");
}

TEST(ToolBusLaws, DeltaIsNoChoiceAndHasNoSequel) {
  beside_a_partner().expect_law("$x + delta", "$x");     // A6
  beside_a_partner().expect_law("delta . $x", "delta");  // A7
  beside_a_partner().expect_no_law("$x . delta", "$x");
}

TEST(ToolBusLaws, IterationUnfolds) {
  beside_a_partner().expect_law("$x * $y", "$x . ($x * $y) + $y");  // I
  beside_a_partner().expect_law("($x * $y) . $z", "$x * ($y . $z)");
}

TEST(ToolBusLaws, AConditionIsItsBranchOrDelta) {
  beside_a_partner().expect_law("if true then $x fi", "$x");      // C1
  beside_a_partner().expect_law("if false then $x fi", "delta");  // C2
  beside_a_partner().expect_law("$z . if equal(N, 0) then $x else $y fi",
                                "$z . (if equal(N, 0) then $x fi + if not(equal(N, 0)) then $y fi)");
}

TEST(ToolBusLaws, TheFreeMergeInterleaves) {
  beside_a_partner().expect_law("$a || $b", "$a . $b + $b . $a");                                      // M1, M2
  beside_a_partner().expect_law("$a . $x || $b . $y", "$a . ($x || $b . $y) + $b . ($a . $x || $y)");  // M1, M3
  beside_a_partner().expect_law("($a + $b . $x) || tau", "$a . tau + $b . ($x || tau) + tau . ($a + $b . $x)");  // M4
  beside_a_partner().expect_law("$x || $y", "$y || $x");
  beside_a_partner().expect_law("($x || $y) || $a", "$x || ($y || $a)");
  beside_a_partner().expect_no_law("($x + $y) || $z", "($x || $z) + ($y || $z)");
}

TEST(ToolBusLaws, TheBusMergesItsProcessesAndLetsThemCommunicate) {
  whole_scripts().expect_law("process P is $x  process Q is $y  toolbus(P, Q)",
                             "process P is $x || $y  toolbus(P)");  // CM1 to CM4
  whole_scripts().expect_law("process P is snd-msg(m) . $x  process Q is rec-msg(m) . $y  toolbus(P, Q)",
                             "process P is snd-msg(m) . ($x || $y)  process Q is rec-msg(m)  toolbus(P, Q)");  // CM7
  whole_scripts().expect_law(
      "process P is snd-msg(m) . $x + snd-msg(k) . $y  process Q is rec-msg(k) . $z  toolbus(P, Q)",
      "process P is snd-msg(k) . $y  process Q is rec-msg(k) . $z  toolbus(P, Q)");  // CM8, CF2, D2
  whole_scripts().expect_law(
      "process P is snd-msg(k) . $z  process Q is rec-msg(m) . $x + rec-msg(k) . $y  toolbus(P, Q)",
      "process P is snd-msg(k) . $z  process Q is rec-msg(k) . $y  toolbus(P, Q)");  // CM9
}

TEST(ToolBusLaws, ACreatedProcessIsMergedWithTheRestOfItsCreator) {
  Theory theory = whole_scripts();
  theory.hidden = {"create"};
  theory.expect_law("process Q is $y  process P is let Id : int in create(Q, Id?) . $x endlet  toolbus(P)",
                    "process P is tau . ($x || $y)  toolbus(P)");  // CR4
}

TEST(ToolBusLaws, AnActionSeesTheStateThatTheLastOneLeft) {
  beside_a_partner().expect_law(R"(N := $n . printf("%d", N) . $x)", R"(N := $n . printf("%d", $n) . $x)");  // SO4
  beside_a_partner().expect_law("N := $n . if equal(N, $n) then $x else $y fi", "N := $n . $x");
}

TEST(ToolBusLaws, ATimedAtomIsTheSumOfItsSlices) {
  against_a_clock().expect_law("$a delay(sec(0)) . $x", "$a . $x");
  against_a_clock().expect_law("($a delay(sec($n)) + $a delay(sec($m))) . $x", "$a delay(sec($n)) . $x");
  against_a_clock().expect_law("($a timeout(sec($n)) + $a timeout(sec($m))) . $x", "$a timeout(sec($m)) . $x");
  against_a_clock().expect_law("($a timeout(sec($n)) + $a delay(sec($m))) . $x", "$a . $x");
  against_a_clock().expect_law("$a delay(sec($m)) timeout(sec($n)) + $x", "snd-msg(lost) + $x");
  against_a_clock().expect_no_law("$a delay(sec($n))", "$a delay(sec($m))");
  against_a_clock().expect_no_law("$a timeout(sec($n))", "$a timeout(sec($m))");
}

TEST(ToolBusLaws, AtTheStartRelativeTimeIsAbsoluteTimeLessOne) {
  against_a_clock().expect_law("$a delay(sec($n)) . $x", "$a abs-delay(sec($m)) . $x");
  against_a_clock().expect_law("$a timeout(sec($n)) . $x", "$a abs-timeout(sec($m)) . $x");
  against_a_clock().expect_no_law("$b . $a delay(sec($n))", "$b . $a abs-delay(sec($m))");
}

}  // namespace
}  // namespace ravel::laws
