#include "tests/support/differential.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <stdexcept>

#include "checker/check.hpp"
#include "checker/safety/outcomes.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/random_formulas.hpp"
#include "tests/support/reference_explorer.hpp"
#include "tests/support/runs.hpp"

namespace ravel::testing {
namespace {

void require(bool condition, const std::string& what) {
  if (!condition) throw std::logic_error(what);
}

void require_equal(std::size_t found, std::size_t expected, std::string_view what) {
  require(found == expected, fmt::format("{}: {}, and not {}", what, found, expected));
}

::testing::AssertionResult passes(const std::function<void()>& comparison) {
  try {
    comparison();
    return ::testing::AssertionSuccess();
  } catch (const std::logic_error& difference) {
    return ::testing::AssertionFailure() << difference.what();
  }
}

SearchOptions options_of(bool reduce, unsigned threads) {
  return {.threads = threads, .reduce = reduce, .verify_reduction = reduce && threads == 1};
}

void require_same_traces(const CheckReport& one, const CheckReport& two) {
  for (std::size_t index = 0; index < one.checks.size(); ++index) {
    const std::optional<Trace>& first = one.checks[index].trace;
    const std::optional<Trace>& second = two.checks[index].trace;
    require(first.has_value() == second.has_value() &&
                (!first || std::ranges::equal(first->steps, second->steps, {}, &Successor::label, &Successor::label)),
            "two threads give another trace than one");
  }
}

void compare_built_ins(const Model& model, const ReferenceGraph& reference, bool reduce) {
  const std::array shortest{reference.steps_to_deadlock(), reference.steps_to_fault(Fault::Kind::error),
                            reference.steps_to_fault(Fault::Kind::causality)};
  std::vector<CheckReport> reports;
  for (const unsigned threads : {1U, 2U}) {
    const CheckReport& report =
        reports.emplace_back(check(model, {.built_ins = {BuiltIn::deadlock, BuiltIn::error, BuiltIn::causality},
                                           .keep_going = true,
                                           .search = options_of(reduce, threads)}));
    for (std::size_t index = 0; index < shortest.size(); ++index) {
      const CheckResult& result = report.checks[index];
      const std::string what = fmt::format("{}, {}reduced, on {} threads", result.name, reduce ? "" : "un", threads);
      require(result.verdict == (shortest[index] ? Verdict::violated : Verdict::holds), "the verdict of " + what);
      if (!reduce && shortest[index]) require_equal(result.trace->steps.size(), *shortest[index], "steps to " + what);
    }
    if (reduce || !report.search.complete) continue;
    require_equal(report.search.states, reference.states.size(), "states");
    require_equal(report.search.transitions, reference.transitions, "transitions");
  }
  require_equal(reports[1].search.states, reports[0].search.states, "states on two threads");
  require_equal(reports[1].search.transitions, reports[0].search.transitions, "transitions on two threads");
  require_same_traces(reports[0], reports[1]);
}

void compare_outcomes(const Model& model) {
  const OutcomeReport whole = find_outcomes(model, options_of(false, 2));
  if (!whole.search.complete) return;
  require(find_outcomes(model, options_of(true, 1)).outcomes == whole.outcomes, "reduction changes the outcomes");
  constexpr std::size_t most_for_reference = 200;
  if (whole.outcomes.size() > most_for_reference) return;
  ReferenceOutcomes found;
  for (const Outcome& each : whole.outcomes) found.emplace(each.output, name_of(each.end));
  require(found == reference_outcomes(model), "the outcomes are not the reference explorer's");
}

// Holds the verdict against the definition of the property.
void require_right_verdict(const Model& model, const CheckRequest& request, const CheckResult& result,
                           const ReferenceGraph& reference, std::mt19937& random) {
  const Property& property = request.specification.properties[0];
  const RunReader reader(model, property.formula, request.positions);
  const bool holds = result.verdict == Verdict::holds;
  if (property.kind != Property::Kind::temporal) {
    const std::vector<bool> can = reader.states_that_can_reach_it(reference);
    const bool expected = property.kind == Property::Kind::reachable ? can[0] : std::ranges::count(can, false) == 0;
    return require(holds == expected, "the verdict is not the reference explorer's");
  }
  if (!holds) {
    require(!result.trace->loop || result.trace->after(*result.trace->loop) == result.trace->last(), "no cycle");
    const Trace run = completed_at_random(reference, *result.trace, random);
    require(!reader.satisfies_it(run), "the counterexample satisfies the property");
    return require(!result.trace->loop || is_fair(model, run, request.fairness), "the counterexample is unfair");
  }
  constexpr int runs_tried = 30;
  for (int count = 0; count < runs_tried; ++count) {
    const Trace run = completed_at_random(reference, {model.initial(), {}, {}}, random);
    require(reader.satisfies_it(run) || !is_fair(model, run, request.fairness), "it holds, yet a run breaks it");
  }
}

void compare_property(const ModelBuilder& builder, const ReductionSet& reductions, const std::string& text,
                      const PropertyTrial& trial, std::mt19937& random, VerdictCounts& counts) {
  Asked asked = ask(builder, "p: " + text, trial.positions);
  Observed observed = asked.request.specification.observed;
  observed.fairness = observed.weak_fairness = true;
  const std::unique_ptr<const Model> built = builder.build(observed, reductions);
  const Model& model = *built;
  const ReferenceGraph reference = reference_search(model, trial.max_states);
  if (!reference.limits.empty()) return;
  CheckRequest& request = asked.request;
  const Property& property = request.specification.properties[0];
  for (const Fairness fairness : {Fairness::none, Fairness::weak, Fairness::strong}) {
    if (fairness != Fairness::none && (property.kind != Property::Kind::temporal || property.invariant())) break;
    request.fairness = fairness;
    std::vector<CheckReport> reports;
    for (const auto& [reduce, threads] : {std::pair(false, 1U), {true, 1U}, {true, 2U}}) {
      request.search = options_of(reduce, threads);
      const CheckResult& result = reports.emplace_back(check(model, request)).checks[0];
      require(result.verdict != Verdict::inconclusive, "no verdict");
      require(result.verdict == reports[0].checks[0].verdict, "reduction changes the verdict");
      if (threads == 1) require_right_verdict(model, request, result, reference, random);
    }
    require_same_traces(reports[1], reports[2]);
    ++(reports[0].verdict() == Verdict::holds ? counts.holds : counts.violated);
    counts.with_fewer_states += reports[1].search.states < reports[0].search.states ? 1 : 0;
  }
}

// Such a run has no position, so no formula has a meaning on it.
bool has_a_run_without_instants(const ReferenceGraph& graph) {
  const std::vector<ReferenceGraph::Edge>& first = graph.states[0].edges;
  return first.empty() || std::ranges::any_of(first, [](const auto& edge) { return edge.fault && !edge.label.errs; });
}

}  // namespace

::testing::AssertionResult explorers_agree(const Model& model, unsigned* compared, std::size_t max_states) {
  return passes([&] {
    const ReferenceGraph reference = reference_search(model, max_states);
    require(reference.limits.empty() || compared != nullptr, "the search met a limit, so nothing was compared");
    if (!reference.limits.empty()) return;
    if (compared != nullptr) ++*compared;
    compare_built_ins(model, reference, false);
    compare_built_ins(model, reference, true);
    compare_outcomes(model);
  });
}

::testing::AssertionResult properties_agree(const ModelBuilder& builder, const ReductionSet& reductions,
                                            const PropertyTrial& trial, VerdictCounts& counts) {
  const ReferenceGraph reference = reference_search(*builder.build({}, reductions), trial.max_states);
  std::vector<std::string> atoms = trial.state_atoms;
  for (const std::string& event : reference.events()) {
    // An event may show a name that no pattern can spell, such as that of an operator in MANIFOLD.
    const std::string atom = "{" + event + "}";
    if (!try_ask(builder, "p: reachable " + atom, trial.positions).has_errors) atoms.push_back(atom);
  }
  if (!reference.limits.empty() || atoms.empty()) return ::testing::AssertionSuccess();
  if (trial.positions == Positions::instants && has_a_run_without_instants(reference)) {
    return ::testing::AssertionSuccess();
  }
  std::mt19937 random(trial.seed);
  for (unsigned count = 0; count < trial.formulas; ++count) {
    const std::string text = random_property(atoms, trial.positions, random);
    ::testing::AssertionResult result =
        passes([&] { compare_property(builder, reductions, text, trial, random, counts); });
    if (!result) return result << ", for " << text;
  }
  return ::testing::AssertionSuccess();
}

}  // namespace ravel::testing
