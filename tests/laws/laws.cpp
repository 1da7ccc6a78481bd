#include "tests/laws/laws.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "checker/equivalence/observation.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::laws {
namespace {

equivalence::Lts behaviour_of(const Theory& theory, const std::string& program) {
  testing::Loaded loaded = testing::try_load(theory.language, program, theory.options);
  if (!loaded.model) throw std::runtime_error(loaded.messages + program);
  auto model = loaded.builder->build({.output = true, .every_event = true},
                                     ReductionSet::keeping_the_graph(theory.language.reductions));
  const LabelledGraph graph = explore_graph(*model, {.threads = 1, .max_states = 200'000});
  if (!graph.summary.complete) throw std::runtime_error(graph.summary.limits.at(0) + "\n" + program);
  // Two sides that both fail at once would prove nothing.
  if (std::ranges::count(graph.ends, LabelledGraph::End::fault) > 0) throw std::runtime_error("it fails:\n" + program);
  equivalence::Hiding hiding(theory.hidden, {}, *loaded.sources);
  return observe(graph,
                 {.language = &theory.language,
                  .sources = loaded.sources.get(),
                  .builder = std::move(loaded.builder),
                  .model = std::move(model)},
                 {}, hiding);
}

std::string explanation_of(const equivalence::Comparison& found) {
  if (found.formula) return "only the left has " + to_lines(*found.formula, found.alphabet).front();
  if (!found.trace) return found.why_unexplained;
  std::string text = found.trace->left_can ? "only the left has" : "only the right has";
  for (const equivalence::Action action : found.trace->actions) text += "  " + found.alphabet.name(action);
  return text;
}

// Empty if there is none.
std::string find_counterexample(const Theory& theory, std::string_view left, std::string_view right, unsigned seeds) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Instance instance = theory.instance(random);
    const auto program_with = [&](std::string_view side) {
      instance['_'] = substitute(side, instance);
      return substitute(theory.context, instance);
    };
    const std::string one = program_with(left), other = program_with(right);
    const auto found = compare(behaviour_of(theory, one), behaviour_of(theory, other), theory.equivalence);
    if (!found.equivalent) return explanation_of(found) + "\n--- left\n" + one + "\n--- right\n" + other;
  }
  return "";
}

}  // namespace

std::string substitute(std::string_view text, const Instance& instance) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    result += text[at] == '$' ? instance.at(text[++at]) : std::string(1, text[at]);
  }
  return result;
}

std::string one_of(Random& random, const std::vector<std::string>& choices) {
  return choices[random() % choices.size()];
}

void Theory::expect_law(std::string_view left, std::string_view right) const {
  const std::string found = find_counterexample(*this, left, right, testing::seed_count(instances));
  EXPECT_TRUE(found.empty()) << left << "  =  " << right << "  fails: " << found;
}

void Theory::expect_no_law(std::string_view left, std::string_view right) const {
  EXPECT_FALSE(find_counterexample(*this, left, right, 25).empty()) << left << "  =  " << right << "  is never refuted";
}

}  // namespace ravel::laws
