// A group is a set of actions and pipelines, in both dialects.
#include <gtest/gtest.h>

#include <algorithm>

#include "checker/equivalence/observation.hpp"
#include "semantics/manifold/language.hpp"
#include "tests/laws/laws.hpp"
#include "tests/semantics/manifold/random_programs.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::laws {
namespace {

// Three distinct members.
Theory groups(std::string context, const std::vector<std::string>& members) {
  return {manifold::language(), std::move(context), [members](Random& random) {
            std::vector<std::string> order = members;
            std::shuffle(order.begin(), order.end(), random);
            return Instance{{'x', order[0]}, {'y', order[1]}, {'z', order[2]}};
          }};
}

Theory kernel_groups() {
  return groups(R"(atomic A out o.
                   atomic B in i.
                   manifold M { start.self: main.output -> self.input. go.main: raise done. }
                   manifold main { start.self: $_. done.M: raise bye. })",
                {"activate A", "activate B", "activate M", "raise go", "A.o -> B.i", "M.output -> self.output"});
}

Theory groups_of_version_1() {
  return groups(R"(event go.
                   main() {
                     process p, q is sysoutput.
                     process f is pass1.
                     start: (activate p, activate q, activate f); $_; "end" -> p.
                   })",
                {R"("a" -> p)", R"("b" -> p)", R"("c" -> q)", R"("d" -> f)", "f -> q", "raise go", "1 + 2 -> q"});
}

TEST(ManifoldLaws, AKernelGroupIsUnordered) {
  kernel_groups().expect_law("($x, $y, $z)", "($z, $x, $y)");
  kernel_groups().expect_law("($x, $y, $z)", "($y, $x, $z)");
  kernel_groups().expect_no_law("($x, $y, $z)", "($x, $y)");
}

TEST(ManifoldLaws, AGroupOfVersion1IsUnorderedAndASequenceIsNot) {
  groups_of_version_1().expect_law("($x, $y, $z)", "($z, $x, $y)");
  groups_of_version_1().expect_law("($x, $y, $z)", "($y, $x, $z)");
  groups_of_version_1().expect_no_law("$x; $y", "$y; $x");
}

// Nothing if it is too large.
std::optional<equivalence::Lts> small_behaviour_of(const testing::RandomManifold& program) {
  testing::Loaded loaded = testing::load(manifold::language(), program.text, program.options);
  Program built{.language = loaded.language,
                .sources = loaded.sources.get(),
                .builder = std::move(loaded.builder),
                .reductions = ReductionSet::keeping_the_graph(loaded.language->reductions)};
  build_model(built, {.output = true, .every_event = true});
  const LabelledGraph graph = explore_graph(*built.model, {.threads = 1, .max_states = 2000});
  equivalence::Hiding nothing;
  return graph.summary.complete ? std::optional(observe(graph, built, {}, nothing)) : std::nullopt;
}

TEST(ManifoldLaws, ShufflingEveryGroupOfARandomProgramChangesNothing) {
  const unsigned seeds = testing::seed_count(60);
  unsigned compared = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const auto program = [&](unsigned order) {
      return testing::random_manifold(seed, {.kernel = seed % 2 == 0, .anonymous = false, .order = order});
    };
    const auto one = small_behaviour_of(program(0));
    const auto other = one ? small_behaviour_of(program(seed + 1)) : std::nullopt;
    if (!other || program(0).text == program(seed + 1).text) continue;
    ++compared;
    EXPECT_TRUE(compare(*one, *other, equivalence::Equivalence::strong).equivalent) << program(0).text << "---\n"
                                                                                    << program(seed + 1).text;
  }
  EXPECT_GT(compared, seeds / 4);
}

TEST(ManifoldLaws, NestedGroupsAreOneGroup) {
  groups_of_version_1().expect_law("(($x, $y), $z)", "($x, $y, $z)");
  groups_of_version_1().expect_law("($x)", "$x");
}

TEST(ManifoldLaws, APipelineDistributesOverAGroup) {
  groups_of_version_1().expect_law(R"(("e" -> f, f -> (-> p, -> q)); $x)", R"(("e" -> f, f -> p, f -> q); $x)");
  groups_of_version_1().expect_law(R"(("e" ->, "g" ->) -> p; $x)", R"(("e" -> p, "g" -> p); $x)");
}

}  // namespace
}  // namespace ravel::laws
