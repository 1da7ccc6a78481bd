// Laws of the rules, on seeded random programs.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "tests/semantics/esterel/behavioural_semantics.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::esterel {
namespace {

constexpr unsigned instants_tried = 12;

std::string random_body(unsigned seed) {
  return seed % 2 == 0 ? random_pure_body(seed).derived : random_body_with_data(seed);
}

ModelOptions with_all_of_n() { return {.domains = {"int=-1..1"}}; }

bool is_rejected(const Texts& outputs) { return outputs.back() == "causality"; }

// They agree on each instant before the one that `stricter` rejects.
bool agree_until_rejected(Texts stricter, const Texts& other) {
  if (!is_rejected(stricter)) return stricter == other;
  stricter.pop_back();
  return other.size() > stricter.size() && std::equal(stricter.begin(), stricter.end(), other.begin());
}

TEST(RandomPrograms, TheRulesAgreeWithMustAndCan) {
  unsigned rejected = 0;
  const unsigned seeds = testing::seed_count(120);
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const Kernel kernel = random_pure_body(seed).kernel;
    const Texts inputs = random_inputs(seed, 6);
    const Texts outputs = reactions(to_source(kernel), inputs);
    ASSERT_EQ(outputs, behavioural_reactions(kernel, inputs)) << seed << ": " << to_source(kernel);
    rejected += is_rejected(outputs) ? 1 : 0;
  }
  EXPECT_GT(rejected, seeds / 10);
  EXPECT_LT(rejected, seeds * 2 / 3);
}

// A count is data, so no analysis knows that a delay is far from its end, as it does once the count is unrolled.
TEST(RandomPrograms, EachDerivedStatementAgreesWithItsExpansion) {
  for (unsigned seed = 0; seed < testing::seed_count(400); ++seed) {
    const RandomBody body = random_pure_body(seed);
    const Texts inputs = random_inputs(seed, instants_tried);
    const Texts derived = reactions(body.derived, inputs);
    const Texts expanded = reactions(to_source(body.kernel), inputs);
    ASSERT_TRUE(body.has_counts ? agree_until_rejected(derived, expanded) : derived == expanded)
        << seed << ": " << body.derived << "\n"
        << ::testing::PrintToString(inputs) << ::testing::PrintToString(derived) << ::testing::PrintToString(expanded);
  }
}

TEST(RandomPrograms, TheTwoCausalitiesAgreeWhereBothAccept) {
  unsigned only_constructive = 0;
  unsigned accepted = 0;
  for (unsigned seed = 0; seed < testing::seed_count(400); ++seed) {
    const std::string body = random_body(seed);
    const Texts inputs = random_inputs(seed, instants_tried);
    const Texts constructive = reactions(body, inputs);
    const Texts potential = reactions(body, inputs, by_potentials());
    ASSERT_TRUE(agree_until_rejected(potential, constructive)) << seed << ": " << body;
    only_constructive += potential != constructive ? 1 : 0;
    accepted += is_rejected(potential) ? 0 : 1;
  }
  EXPECT_GT(only_constructive, 10U);
  EXPECT_GT(accepted, 100U);
}

// As `outputs_of`.
std::string outputs_in(const Moment& moment) {
  std::string text;
  for (const auto& [name, value] : moment.signals) {
    if (value == "absent" || std::string_view("XYZV").find(name) == std::string_view::npos) continue;
    text += (text.empty() ? "" : " ") + name + (value == "present" ? "" : "(" + value + ")");
  }
  return text;
}

TEST(RandomPrograms, EveryOrderOfElementaryStepsGivesOneReaction) {
  unsigned real_choices = 0;
  for (unsigned seed = 0; seed < testing::seed_count(300); ++seed) {
    const testing::Loaded loaded =
        program(module_with(random_body(seed)), seed % 3 == 0 ? by_potentials() : ModelOptions());
    const Reactive& reactive = *as_reactive(*loaded);
    std::mt19937 dice(seed);
    Configuration configuration = loaded->initial();
    for (const std::string& inputs : random_inputs(seed, 6)) {
      const Successor at_once = reactive.react(configuration, stimulus(*loaded, inputs));
      Moment last;
      for (int order = 0; order < 3; ++order) {
        std::vector<std::size_t> choices(60);
        std::ranges::generate(choices, std::ref(dice));
        const InstantInside inside = reactive.look_inside(configuration, stimulus(*loaded, inputs), choices);
        if (order == 0) last = inside.moments.back();
        if (!at_once.halts()) {
          ASSERT_TRUE(inside.moments.back().signals == last.signals &&
                      inside.moments.back().variables == last.variables)
              << seed << ": " << random_body(seed);
          ASSERT_EQ(outputs_in(inside.moments.back()), outputs_of(*loaded, at_once))
              << seed << ": " << random_body(seed);
        }
        const bool is_stuck = !inside.moments.back().blocked.empty();
        if (outputs_of(*loaded, at_once) != "error") {
          ASSERT_EQ(is_stuck, at_once.halts()) << seed << ": " << random_body(seed);
        }
        for (const Moment& moment : inside.moments) real_choices += moment.ready.size() > 1 ? 1 : 0;
      }
      if (at_once.fault) break;
      configuration = at_once.next;
    }
  }
  EXPECT_GT(real_choices, 1000U);
}

Texts every_input_set(bool with_relations) {
  Texts sets;
  for (unsigned bits = 0; bits < 8; ++bits) {
    const bool a = (bits & 1U) != 0;
    const bool b = (bits & 2U) != 0;
    const bool c = (bits & 4U) != 0;
    if (with_relations && ((a && b) || (c && !a))) continue;
    const std::string pure = std::string(a ? "A " : "") + (b ? "B " : "") + (c ? "C " : "");
    for (const char* valued : {"", "N(-1)", "N(0)", "N(1)"}) sets.push_back(pure + valued);
  }
  return sets;
}

TEST(RandomPrograms, LazyInputsReachTheSameStatesAsAllInputSets) {
  std::size_t lazy_steps = 0;
  std::size_t all_steps = 0;
  for (unsigned seed = 0; seed < testing::seed_count(150); ++seed) {
    const bool with_relations = seed % 3 == 0;
    const std::string text = module_with((with_relations ? "relation A # B, C => A;" : "") + random_body(seed));
    const testing::Loaded loaded = program(text, with_all_of_n());
    const auto effect = [&](const Successor& step) {
      return outputs_of(*loaded, step) + to_text(Term::list(step.next));
    };
    for (const auto& state : testing::reference_search(*loaded, 15).states) {
      if (is_halted(state.configuration)) continue;
      std::set<std::string> lazy;
      std::set<std::string> eager;
      for (const Successor& step : successors(*loaded, state.configuration)) {
        lazy.insert(effect(step));
        ++lazy_steps;
      }
      for (const std::string& inputs : every_input_set(with_relations)) {
        eager.insert(effect(as_reactive(*loaded)->react(state.configuration, stimulus(*loaded, inputs))));
        ++all_steps;
      }
      ASSERT_EQ(lazy, eager) << seed << ": " << text;
    }
  }
  EXPECT_LT(4 * lazy_steps, all_steps);
}

// A property that names a value keeps it in the states.
TEST(RandomPrograms, ValuesThatAreLeftOutOfStatesMakeNoDifference) {
  unsigned with_less = 0;
  for (unsigned seed = 0; seed < testing::seed_count(300); ++seed) {
    const std::string text = module_with(random_body_with_data(seed));
    const testing::Loaded lean = program(text);
    const auto full = lean.observing({.names = {{"", "x"}, {"", "y"}, {"", "u"}, {"", "w"}, {"?", "S"}, {"?", "N"}}});
    const Texts inputs = random_inputs(seed, 30);
    ASSERT_EQ(reactions(*lean, inputs), reactions(*full, inputs)) << seed << ": " << text;
    const auto first = [](const Model& model) { return as_reactive(model)->react(model.initial(), {}).next; };
    with_less += first(*lean) != first(*full) ? 1 : 0;
  }
  EXPECT_GT(with_less, 20U);
}

TEST(RandomPrograms, TheExplorersAgree) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < testing::seed_count(30); ++seed) {
    ASSERT_TRUE(testing::explorers_agree(*program(module_with(random_body(seed))), &compared, 300)) << seed;
  }
  EXPECT_GT(compared, 15U);
}

TEST(RandomPrograms, PropertiesOverInstantsMeanWhatTheyAreDefinedTo) {
  testing::VerdictCounts counts;
  for (unsigned seed = 0; seed < testing::seed_count(12); ++seed) {
    const testing::Loaded loaded = program(module_with(random_body(seed)));
    ASSERT_TRUE(testing::properties_agree(
        loaded,
        {.seed = seed, .state_atoms = {"A", "X", "Y", "?V > 0"}, .positions = Positions::instants, .max_states = 200},
        counts))
        << seed << ": " << random_body(seed);
  }
  EXPECT_GT(counts.holds, 0U);
  EXPECT_GT(counts.violated, 0U);
}

}  // namespace
}  // namespace ravel::esterel
