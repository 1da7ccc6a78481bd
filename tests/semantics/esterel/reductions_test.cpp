// The machine and the other reductions against the rules.
#include <gmock/gmock.h>

#include <set>

#include "semantics/esterel/language.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/semantics/esterel/support/random_programs.hpp"
#include "tests/semantics/esterel/support/unruly_programs.hpp"
#include "tests/support/reduction_laws.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::esterel {
namespace {

using ::testing::ElementsAre;

// All that an instant shows. Which of several errors is told, and by which cycle a loop is, may differ.
std::string account_of(const std::vector<Successor>& reactions) {
  const Label& label = reactions.front().label;
  std::string text = std::string(language().rules[label.rule].name) + to_text(Term::list(label.events));
  for (const Reading& reading : label.readings) text += " " + to_text(reading.probe) + "=" + to_text(reading.value);
  std::set<std::string> faults;
  for (const Successor& each : reactions) {
    if (each.fault)
      faults.insert(each.fault->kind == Fault::Kind::causality ? " loop" : each.halts() ? " error" : " unset");
  }
  for (const std::string& fault : faults) text += fault;
  return text;
}

std::string picture_of(const Model& model, TermSpan configuration) {
  std::string text;
  const StateView view = model.view(configuration);
  for (const Wait& wait : view.processes.front().waits) text += wait.what + "; ";
  for (const Binding& variable : view.processes.front().variables) text += variable.name + "=" + variable.value + " ";
  return text;
}

// Runs both on the same random inputs, and counts the instants by how they end.
void expect_same_instants(const std::string& text, unsigned seed, const Observed& observed,
                          std::map<std::string, unsigned>& counts) {
  const testing::Loaded loaded = program(text, seed % 5 == 0 ? by_potentials() : ModelOptions());
  const auto rules = loaded.exact(observed);
  const auto machine = loaded.builder->build(observed, {{"machine"}});
  Configuration term = rules->initial();
  Configuration state = machine->initial();
  for (unsigned instant = 0; instant < 10; ++instant) {
    const Stimulus inputs = as_reactive(*rules)->random_stimulus(100 * seed + instant);
    const std::vector<Successor> wanted = as_reactive(*rules)->reactions(term, inputs);
    const std::vector<Successor> found = as_reactive(*machine)->reactions(state, inputs);
    ASSERT_EQ(account_of(found), account_of(wanted)) << seed << ", instant " << instant << ": " << text;
    const Successor& step = wanted.front();
    ++counts[wanted.size() > 1 ? "both" : !step.fault ? "good" : step.halts() ? outputs_of(*rules, step) : "unset"];
    if (step.halts()) return;
    ASSERT_TRUE(found.front().label.sources == step.label.sources) << seed << ", instant " << instant << ": " << text;
    term = step.next;
    state = found.front().next;
    ASSERT_EQ(picture_of(*machine, state), picture_of(*rules, term)) << seed << ", instant " << instant << ": " << text;
  }
}

TEST(Machine, ReactsAsTheRulesDoInstantByInstant) {
  const Observed names{.names = {{"", "x"}, {"", "y"}, {"", "S"}, {"?", "S"}, {"?", "V"}}};
  std::map<std::string, unsigned> counts;
  for (unsigned seed = 0; seed < testing::seed_count(600) && !HasFailure(); ++seed) {
    expect_same_instants(random_unruly_module(seed).text, seed, seed % 2 == 0 ? names : Observed(), counts);
    expect_same_instants(module_with(random_pure_body(seed).derived), seed, {}, counts);
  }
  for (const char* ending : {"good", "error", "causality", "unset", "both"}) EXPECT_GE(counts[ending], 5U) << ending;
}

// The steps of a search by the rules are those that the machine takes again, so a trace of either replays on the other.
TEST(Machine, TakesEachStepOfTheExactSearchAgain) {
  unsigned steps = 0;
  for (unsigned seed = 0; seed < testing::seed_count(60); ++seed) {
    const testing::Loaded loaded = program(random_unruly_module(seed).text);
    const auto rules = loaded.exact();
    const Reactive& machine = *as_reactive(*loaded);
    for (const Successor& step : successors(*rules, rules->initial())) {
      const Successor again = machine.react(loaded->initial(), machine.stimulus_of(step.label));
      ASSERT_TRUE(again.label.events == step.label.events) << seed << ": " << to_text(Term::list(step.label.events));
      ++steps;
    }
  }
  EXPECT_GT(steps, 600U);
}

TEST(Reductions, ObeyTheTwoLaws) {
  testing::ReductionLaws laws(language());
  for (unsigned seed = 0; seed < testing::seed_count(14); ++seed) {
    const UnrulyModule module = random_unruly_module(seed);
    ASSERT_TRUE(laws.hold_for({.text = module.text,
                               .with_dead_code = module.with_dead_code,
                               .options = seed % 5 == 4 ? by_potentials() : ModelOptions(),
                               .seed = seed,
                               .state_atoms = {"A", "B", "X", "S", "?S > 0", "?N = 1", "x = 1", "x < y"},
                               .max_states = 150}));
  }
  EXPECT_TRUE(laws.enough_was_compared());
}

std::size_t states_with(const std::string& body, const ReductionSet& reductions, const Observed& observed = {}) {
  return testing::reference_search(*program(module_with(body)).builder->build(observed, reductions)).states.size();
}

TEST(Reductions, DeadValuesAreLeftOutUnlessTheyAreWatched) {
  const std::string body = "var x : integer in loop present A then x := 1 else x := 2 end; pause end end";
  for (ReductionSet others : {ReductionSet(), ReductionSet{{"machine"}}}) {
    const std::size_t with_all = states_with(body, others);
    others.names.insert("dead-values");
    EXPECT_LT(states_with(body, others), with_all);
    EXPECT_EQ(states_with(body, others), 2U);
    EXPECT_EQ(states_with(body, others, {.names = {{"", "x"}}}), 3U);
  }
}

TEST(Reductions, WaitingForAFirstOccurrenceIsNoStateOfItsOwn) {
  const std::string body = "every A do emit X end || every B do emit Y end";
  EXPECT_EQ(states_with(body, {{"dead-values"}}), 5U);
  EXPECT_EQ(states_with(body, {{"dead-values", "machine"}}), 5U);
  EXPECT_EQ(states_with(body, {{"dead-values", "merged-waits"}}), 2U);
  EXPECT_EQ(states_with(body, {{"dead-values", "merged-waits", "machine"}}), 2U);
}

TEST(Reductions, AnInstantBranchesOnlyOnTheInputsThatMatter) {
  const testing::Loaded loaded = program(module_with("present A then present B then emit X end end"));
  const auto branches = [](const std::unique_ptr<const Model>& model) {
    return successors(*model, model->initial()).size();
  };
  EXPECT_EQ(branches(loaded.observing({})), 3U);
  EXPECT_EQ(branches(loaded.observing({.names = {{"", "C"}}})), 6U);
  EXPECT_EQ(branches(loaded.observing({.patterns = {Term::constant("C")}})), 6U);
  EXPECT_EQ(branches(loaded.observing({.every_event = true})), 24U);
  EXPECT_EQ(branches(loaded.exact()), 24U);
}

TEST(Reductions, APatternSeesSensorsAndConstantsThatNoInstantReads) {
  const std::string text =
      "module M: sensor T : integer; constant K : integer; input A; output V : integer;"
      "await A; emit V(K + ?T) end module";
  EXPECT_EQ(verdict_of(text, "always {T}"), "holds");
  EXPECT_EQ(verdict_of(text, "eventually {K -> _}"), "holds");
}

TEST(Reductions, OnlyThoseThatChangeSomethingAreAtWork) {
  EXPECT_THAT(program("module M: output O; sustain O end module")->reductions(), ElementsAre("machine"));
  const testing::Loaded loaded = program(module_with("every A do emit V(1) end"));
  EXPECT_THAT(loaded->reductions(), ElementsAre("machine", "dead-values", "lazy-inputs", "merged-waits"));
  EXPECT_TRUE(loaded.exact()->reductions().empty());
}

}  // namespace
}  // namespace ravel::esterel
