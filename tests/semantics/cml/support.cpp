#include "tests/semantics/cml/support.hpp"

#include "semantics/cml/language.hpp"
#include "tests/support/asking.hpp"

namespace ravel::cml {
namespace {

Verdict verdict_in_both_modes(const testing::Loaded& loaded, CheckRequest request) {
  request.search = {.threads = 1, .reduce = true, .max_states = 10'000};
  const Verdict verdict = check(*loaded.observing(observed_by(request)), request).verdict();
  request.search = {.threads = 1, .reduce = false, .max_states = 1000};
  const Verdict exact = check(*loaded.exact(observed_by(request)), request).verdict();
  EXPECT_TRUE(exact == verdict || exact == Verdict::inconclusive) << "the rules alone disagree";
  return verdict;
}

}  // namespace

ModelOptions with_option(const std::string& name, const std::string& value) {
  ModelOptions options;
  options.by_language[name] = {value};
  return options;
}

testing::Loaded sml(std::string_view text, const ModelOptions& options) {
  return testing::load(language(), text, options, "model.sml");
}

testing::Loaded threads(std::string_view text, const ModelOptions& options) {
  return sml("open CML SyncVar; " + std::string(text), options);
}

testing::Loaded mini(std::string_view text, const ModelOptions& options) {
  return testing::load(language(), text, options, "model.cml");
}

Outcomes outcomes(const testing::Loaded& loaded) { return testing::reference_outcomes(*loaded); }

Outcomes prints(const Texts& outputs) {
  Outcomes all;
  for (const std::string& output : outputs) all.emplace(output, "terminated");
  return all;
}

std::string first_run(const testing::Loaded& loaded) {
  std::string output;
  Configuration state = loaded->initial();
  for (std::vector<Successor> steps; !(steps = successors(*loaded, state)).empty(); state = steps.front().next) {
    output += output_of(steps.front().label);
    if (const auto& fault = steps.front().fault) return output + fault->message;
  }
  return output;
}

std::string messages_of(std::string_view text, const std::string& name) {
  return testing::try_load(language(), text, {}, name).messages;
}

std::size_t count_states(const testing::Loaded& loaded) {
  const testing::ReferenceGraph graph = testing::reference_search(*loaded, 20'000);
  EXPECT_EQ(graph.limits, Texts());
  return graph.states.size();
}

Texts fired_rules(const testing::Loaded& loaded) {
  Texts fired;
  for (const auto& state : testing::reference_search(*loaded).states) {
    for (const auto& edge : state.edges) {
      fired.emplace(language().rules[edge.label.rule].name);
      for (const RuleId premise : edge.label.premises) fired.emplace(language().rules[premise].name);
    }
  }
  return fired;
}

Texts faults(const testing::Loaded& loaded) {
  Texts all;
  for (const auto& state : testing::reference_search(*loaded).states) {
    for (const auto& edge : state.edges) {
      if (!edge.fault) continue;
      const Place place = loaded.sources->place(edge.fault->where);
      all.insert(std::to_string(place.line) + ":" + std::to_string(place.column) + ": " + edge.fault->message);
    }
  }
  return all;
}

Configuration first_end(const testing::Loaded& loaded) {
  for (const auto& state : testing::reference_search(*loaded).states) {
    if (state.edges.empty()) return state.configuration;
  }
  ADD_FAILURE() << "no run ends";
  return {};
}

Verdict verdict_of(const testing::Loaded& loaded, const std::string& formula, Fairness fairness) {
  testing::Asked asked = testing::ask(*loaded.builder, "property: " + formula);
  asked.request.fairness = fairness;
  return verdict_in_both_modes(loaded, asked.request);
}

Verdict deadlock_verdict(const testing::Loaded& loaded, const std::vector<std::string>& may_block) {
  CheckRequest request{.built_ins = {BuiltIn::deadlock}};
  request.specification.observed.may_block = may_block;
  return verdict_in_both_modes(loaded, request);
}

Verdict partial_deadlock_verdict(const testing::Loaded& loaded) {
  return verdict_in_both_modes(loaded, {.built_ins = {BuiltIn::partial_deadlock}});
}

::testing::AssertionResult has_text(const std::string& whole, std::string_view part) {
  if (whole.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "no \"" << part << "\" in:\n" << whole;
}

}  // namespace ravel::cml
