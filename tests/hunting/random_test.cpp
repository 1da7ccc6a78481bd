// Whatever hunts report of a random program, the exhaustive search confirms.
#include <algorithm>
#include <set>

#include "tests/hunting/subjects.hpp"
#include "tests/support/random_formulas.hpp"
#include "tests/support/runs.hpp"

namespace ravel::testing {
namespace {

constexpr std::size_t most_states = 1500;

struct Tally {
  unsigned compared = 0;
  unsigned to_be_found = 0;
  unsigned found = 0;
  unsigned lassos = 0;
  std::set<std::string> checks_found = {};
};

CheckReport by_search(const Model& model, CheckRequest request) {
  request.search = {.threads = 1, .reduce = false, .max_states = most_states};
  return check(model, request);
}

// One round, which has a hunt of each strategy.
CheckReport by_hunts(const Model& model, CheckRequest request, unsigned threads) {
  request.hunting = Hunting::only;
  request.search = {.threads = threads, .max_states = 1};
  return check(model, request);
}

// The hunts' report, unless the search was not complete.
std::optional<CheckReport> compare_with_the_search(const Model& model, const CheckRequest& request, Tally& tally) {
  const CheckReport searched = by_search(model, request);
  if (std::ranges::count(searched.checks, Verdict::inconclusive, &CheckResult::verdict) != 0) return std::nullopt;
  const CheckReport hunted = by_hunts(model, request, 1);
  if (++tally.compared % 4 == 0) {
    EXPECT_EQ(digest_of(by_hunts(model, request, 3)), digest_of(hunted));
  }
  for (std::size_t check = 0; check < hunted.checks.size(); ++check) {
    const CheckResult& result = hunted.checks[check];
    tally.to_be_found += searched.checks[check].trace ? 1 : 0;
    if (result.verdict == Verdict::inconclusive) continue;
    ++tally.found;
    tally.checks_found.insert(result.name);
    EXPECT_EQ(result.verdict, searched.checks[check].verdict) << result.name;
    EXPECT_TRUE(result.trace && is_a_run(model, *result.trace)) << result.name;
  }
  return hunted;
}

class Hunts : public ::testing::TestWithParam<Kind> {};

TEST_P(Hunts, FindOnlyViolationsThatTheSearchConfirms) {
  Tally tally;
  for (unsigned seed = 0; seed < seed_count(30); ++seed) {
    const Subject subject = GetParam().make(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + subject.text);
    CheckRequest request{
        .built_ins = {BuiltIn::error, BuiltIn::causality, BuiltIn::deadlock, BuiltIn::hang, BuiltIn::failure},
        .positions = subject.positions,
        .keep_going = true,
        .seed = seed};
    if (seed % 2 == 0 && subject.positions != Positions::instants) {
      request.built_ins.insert(request.built_ins.end(), {BuiltIn::partial_deadlock, BuiltIn::livelock});
    }
    compare_with_the_search(*model_for(subject.loaded, request), request, tally);
  }
  EXPECT_GT(tally.compared, seed_count(30) / 3);
  EXPECT_GT(tally.found, 0U);
  EXPECT_GT(tally.found, tally.to_be_found * 3 / 4);
  if (GetParam().name != "esterel") {
    EXPECT_TRUE(tally.checks_found.contains("hang"));
  }
}

TEST_P(Hunts, CollectOnlyFindingsWhoseLastStateTheSearchConfirms) {
  unsigned confirmed = 0;
  for (unsigned seed = 100; seed < 100 + seed_count(20); ++seed) {
    const Subject subject = GetParam().make(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + subject.text);
    const CheckRequest request{.built_ins = {BuiltIn::hang, BuiltIn::error, BuiltIn::causality},
                               .positions = subject.positions,
                               .keep_going = true,
                               .collects = true};
    const std::unique_ptr<const Model> model = model_for(subject.loaded, request);
    const CheckReport searched = by_search(*model, request);
    if (!searched.search.complete) continue;
    for (const CheckResult& finding : by_hunts(*model, request, 2).findings) {
      ++confirmed;
      ASSERT_TRUE(is_a_run(*model, *finding.trace));
      CheckRequest from_there = request;
      if (finding.name == "hang") from_there.start = finding.trace->last();
      EXPECT_TRUE(std::ranges::any_of(by_search(*model, from_there).findings, [&](const CheckResult& each) {
        return each.name == finding.name && (finding.name == "hang" || each.places == finding.places);
      })) << finding.name;
    }
  }
  EXPECT_GT(confirmed, 0U);
}

void require_a_counterexample(const Model& model, const CheckRequest& request, const Trace& trace, Tally& tally) {
  const ReferenceGraph graph = reference_search(model, most_states);
  if (!graph.limits.empty()) return;
  std::mt19937 random(1);
  const RunReader reader(model, request.specification.properties[0].formula, request.positions);
  EXPECT_FALSE(reader.satisfies_it(completed_at_random(graph, trace, random)));
  EXPECT_TRUE(is_fair(model, trace, request.fairness));
  tally.lassos += trace.loop ? 1 : 0;
}

std::vector<std::string> atoms_of(const Subject& subject, const ReferenceGraph& graph) {
  std::vector<std::string> atoms = subject.state_atoms;
  for (const std::string& event : graph.events()) atoms.push_back("{" + event + "}");
  std::erase_if(atoms, [&](const std::string& atom) {
    return try_ask(*subject.loaded.builder, "p: reachable " + atom, subject.positions).has_errors;
  });
  return atoms;
}

TEST_P(Hunts, DecidePropertiesAsTheSearchAndTheirDefinitionsDo) {
  Tally tally;
  for (unsigned seed = 0; seed < seed_count(24); ++seed) {
    const Subject subject = GetParam().make(seed);
    const ReferenceGraph graph = reference_search(*subject.loaded, 400);
    const std::vector<std::string> atoms = atoms_of(subject, graph);
    const auto fails = [](const ReferenceGraph::Edge& edge) { return edge.fault.has_value(); };
    // A run whose first instant fails has no position, so no formula has a meaning on it.
    const bool lacks_positions =
        subject.positions == Positions::instants && std::ranges::any_of(graph.states[0].edges, fails);
    if (!graph.limits.empty() || atoms.empty() || lacks_positions) continue;
    std::mt19937 random(seed);
    for (const Fairness fairness : {Fairness::none, Fairness::weak, Fairness::strong}) {
      const std::string text = random() % 3 == 0 ? "always eventually " + atoms[random() % atoms.size()]
                                                 : random_property(atoms, subject.positions, random);
      SCOPED_TRACE("seed " + std::to_string(seed) + ", " + text + "\n" + subject.text);
      Asked asked = ask(*subject.loaded.builder, "p: " + text, subject.positions);
      asked.request.fairness = fairness;
      const std::unique_ptr<const Model> model = model_for(subject.loaded, asked.request);
      const std::optional<CheckReport> hunted = compare_with_the_search(*model, asked.request, tally);
      if (hunted && hunted->checks[0].trace &&
          asked.request.specification.properties[0].kind == Property::Kind::temporal) {
        require_a_counterexample(*model, asked.request, *hunted->checks[0].trace, tally);
      }
    }
  }
  EXPECT_GT(tally.compared, seed_count(24) / 2);
  EXPECT_GT(tally.found, tally.to_be_found * 3 / 4);
  // Few of the random CML and MANIFOLD programs loop.
  if (GetParam().name != "cml" && GetParam().name != "manifold") {
    EXPECT_GT(tally.lassos, 0U);
  }
}

INSTANTIATE_TEST_SUITE_P(Languages, Hunts, ::testing::ValuesIn(kinds_of_subject()),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace ravel::testing
