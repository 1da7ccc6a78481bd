#include "checker/liveness/automaton.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "checker/liveness/sccs.hpp"
#include "checker/properties/evaluation.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/random_formulas.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

Automaton::Letter letter_of(const Automaton& automaton, const LassoWord& word, std::size_t position) {
  Automaton::Letter letter = 0;
  for (std::size_t bit = 0; bit < automaton.propositions().size(); ++bit) {
    if (word.holds(*automaton.propositions()[bit], position)) letter |= Automaton::Letter{1} << bit;
  }
  return letter;
}

// Whether some component of the automaton's runs over the word postpones nothing on all of its edges.
bool accepts(const Automaton& automaton, const LassoWord& word) {
  std::vector<std::pair<std::size_t, Automaton::State>> nodes{{0, automaton.initial()}};
  std::map<std::pair<std::size_t, Automaton::State>, std::uint32_t> numbers{{nodes[0], 0}};
  std::vector<std::vector<std::pair<std::uint32_t, std::uint64_t>>> edges;
  while (edges.size() < nodes.size()) {
    const auto [position, state] = nodes[edges.size()];
    edges.emplace_back();
    for (const Automaton::Edge& edge : automaton.edges(state, letter_of(automaton, word, position))) {
      const std::pair next(position + 1 == word.length ? word.loop : position + 1, edge.next);
      if (numbers.emplace(next, nodes.size()).second) nodes.push_back(next);
      edges.back().emplace_back(numbers[next], edge.postponed);
    }
  }
  const Sccs components(nodes.size(), [&](std::uint32_t source, std::vector<std::uint32_t>& targets) {
    for (const auto& edge : edges[source]) targets.push_back(edge.first);
  });
  std::vector<std::uint64_t> always_postponed(components.count(), UINT64_MAX);
  for (std::uint32_t source = 0; source < nodes.size(); ++source) {
    for (const auto& [target, postponed] : edges[source]) {
      if (components.of(source) == components.of(target) && automaton.may_recur(nodes[source].second)) {
        always_postponed[components.of(source)] &= postponed;
      }
    }
  }
  return std::ranges::count(always_postponed, 0U) != 0;
}

LassoWord random_word(std::mt19937& random) {
  std::vector<Terms> letters(1 + random() % 6);
  for (Terms& events : letters) {
    for (const char* name : {"a", "b", "c"}) {
      if (random() % 2 == 0) events.push_back(Term::constant(name));
    }
  }
  return {letters.size(), random() % letters.size(), [letters](const Formula& formula, std::size_t position) {
            return properties::holds_at(formula, {{}, letters[position]});
          }};
}

TEST(Automaton, AcceptsJustTheLassosThatBreakARandomFormula) {
  const std::vector<std::string> atoms{"{a}", "{b}", "{c}"};
  ToyModel model({});
  std::array<unsigned, 2> answers{};
  for (unsigned seed = 0; seed < seed_count(500); ++seed) {
    std::mt19937 random(seed);
    const std::string text = random_formula(atoms, 4, Positions::instants, random);
    const Asked asked = ask(model, "p: " + text, Positions::instants);
    const Formula& formula = asked.request.specification.properties[0].formula;
    const Automaton automaton(formula);
    for (int count = 0; count < 10; ++count) {
      const LassoWord word = random_word(random);
      const bool is_broken = !satisfies(word, formula);
      ASSERT_EQ(accepts(automaton, word), is_broken) << text << ", seed " << seed;
      ++answers.at(is_broken ? 1 : 0);
      if (word.length > 1) continue;
      ASSERT_EQ(automaton.accepts_constant(automaton.initial(), letter_of(automaton, word, 0)), is_broken) << text;
    }
  }
  EXPECT_GT(std::ranges::min(answers), seed_count(1000));
}

TEST(Sccs, APathOfAMillionVerticesNeedsNoDeepStack) {
  constexpr std::uint32_t size = 1'000'000;
  const Sccs ring(size, [](std::uint32_t source, auto& targets) { targets.push_back((source + 1) % size); });
  EXPECT_EQ(ring.count(), 1U);
}

}  // namespace
}  // namespace ravel::testing
