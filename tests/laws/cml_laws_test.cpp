// The laws of events, which make `choose` a sum and `wrap` a map.
#include <gtest/gtest.h>

#include "semantics/cml/language.hpp"
#include "tests/laws/laws.hpp"

namespace ravel::laws {
namespace {

std::string random_function(Random& random) {
  return one_of(random, {"(fn n => n + 10)", "(fn n => n * 2)", R"((fn n => (print "w"; n)))", "(fn n => n + recv b)"});
}

// Only a wrapper has effects unless `has_nacks`, so that the event may be copied.
std::string random_event(Random& random, int depth, bool has_nacks) {
  if (depth == 0 || random() % 4 == 0) {
    return one_of(random,
                  {"(recvEvt a)", "(recvEvt b)", "(wrap (sendEvt (c, 3), fn () => 4))", "(alwaysEvt 5)", "never"});
  }
  std::vector<std::string> forms = {"(choose [$x, $y])", "(wrap ($x, $f))", "(guard (fn () => $x))"};
  if (has_nacks) forms.emplace_back("(withNack (fn nack => (spawn (fn () => watch nack); $x)))");
  return substitute(one_of(random, forms), {{'x', random_event(random, depth - 1, has_nacks)},
                                            {'y', random_event(random, depth - 1, has_nacks)},
                                            {'f', random_function(random)}});
}

Theory expressions(bool has_nacks = true) {
  const auto instance = [has_nacks](Random& random) {
    Instance all = {{'f', random_function(random)}, {'g', random_function(random)}};
    for (const char name : {'x', 'y', 'z'}) all[name] = random_event(random, 2, has_nacks);
    return all;
  };
  return {.language = cml::language(),
          .context = R"(open CML
      val a : int chan = channel ()  val b : int chan = channel ()  val c : int chan = channel ()
      fun watch nack = (sync nack; print "nack")
      val _ = spawn (fn () => (send (a, 1); send (b, 2)))
      val _ = spawn (fn () => select [sendEvt (b, 7), wrap (recvEvt c, fn _ => print "got")])
      val _ = print (Int.toString ($_)))",
          .instance = instance,
          .equivalence = equivalence::Equivalence::branching,
          .hidden = {"spawn"},
          .instances = 8};
}

TEST(CmlLaws, ChoiceIsCommutativeAndAssociativeWithNeverAsItsUnit) {
  expressions().expect_law("sync (choose [$x, $y])", "sync (choose [$y, $x])");
  expressions().expect_law("sync (choose [choose [$x, $y], $z])", "sync (choose [$x, choose [$y, $z]])");
  expressions().expect_law("sync (choose [$x, never])", "sync $x");
  expressions().expect_law("sync (choose [])", "sync never");
  expressions().expect_no_law("sync (choose [$x, $y])", "sync $x");
}

TEST(CmlLaws, ChoiceIsIdempotentUnlessTheLoserIsTold) {
  expressions(false).expect_law("sync (choose [$x, $x])", "sync $x");
  expressions(true).expect_no_law("sync (choose [$x, $x])", "sync $x");
}

TEST(CmlLaws, WrapIsAMapThatDistributesOverChoice) {
  expressions().expect_law("sync (wrap ($x, fn n => n))", "sync $x");
  expressions().expect_law("sync (wrap (wrap ($x, $f), $g))", "sync (wrap ($x, $g o $f))");
  expressions().expect_law("sync (wrap (choose [$x, $y], $f))", "sync (choose [wrap ($x, $f), wrap ($y, $f)])");
  expressions().expect_law("sync (wrap ($x, $f))", "$f (sync $x)");
  expressions().expect_no_law("sync (wrap (wrap ($x, $f), $g))", "sync (wrap (wrap ($x, $g), $f))");
}

TEST(CmlLaws, AGuardRunsAtEachSynchronisationAndBeforeTheChoice) {
  expressions().expect_law("sync (guard (fn () => $x))", "sync $x");
  expressions().expect_law(R"(sync (choose [$x, guard (fn () => (print "g"; $y))]))",
                           R"((print "g"; select [$x, $y]))");
  expressions().expect_law("sync (wrap (guard (fn () => $x), $f))", "sync (guard (fn () => wrap ($x, $f)))");
  expressions(false).expect_law(R"(let val e = guard (fn () => (print "g"; $x)) in sync e + sync e end)",
                                R"((print "g"; sync $x) + (print "g"; sync $x))");
}

TEST(CmlLaws, ANackIsSignalledJustIfAnotherEventIsChosen) {
  expressions().expect_law("select [withNack (fn _ => $x), $y]", "select [$x, $y]");
  expressions(false).expect_law("select [withNack (fn n => (spawn (fn () => watch n); never)), alwaysEvt 1]",
                                "(spawn (fn () => watch (alwaysEvt ())); 1)");
  expressions(false).expect_law("sync (withNack (fn n => (spawn (fn () => watch n); $x)))",
                                "(spawn (fn () => watch never); sync $x)");
}

TEST(CmlLaws, TheDerivedOperationsAreSynchronisations) {
  expressions().expect_law("$f (sync (alwaysEvt 6))", "$f 6");
  expressions().expect_law("recv a + sync $x", "sync (recvEvt a) + sync $x");
  expressions().expect_law("(send (c, 8); sync $x)", "(sync (sendEvt (c, 8)); sync $x)");
  expressions().expect_law("select [$x, $y]", "sync (choose [$x, $y])");
}

}  // namespace
}  // namespace ravel::laws
