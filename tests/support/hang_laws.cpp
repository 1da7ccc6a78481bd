#include "tests/support/hang_laws.hpp"

#include <algorithm>
#include <set>

#include "checker/check.hpp"
#include "checker/hangs/hang_detector.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::testing {
namespace {

// For each state, the names of those who move in some run from there, before their name goes to another.
std::vector<std::set<std::uint32_t>> future_movers(const Model& model, const ReferenceGraph& graph) {
  std::vector<std::set<std::uint32_t>> present;
  for (const ReferenceGraph::State& state : graph.states) {
    present.emplace_back();
    for (const Unfinished& each : model.unfinished(without_halt_marker(state.configuration)))
      present.back().insert(each.process.id());
  }
  std::vector<std::set<std::uint32_t>> movers(graph.states.size());
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t state = graph.states.size(); state-- > 0;) {
      for (const ReferenceGraph::Edge& edge : graph.states[state].edges) {
        if (edge.label.initiative == Initiative::giving_up) continue;
        std::set<std::uint32_t> later = movers[edge.target];
        for (const Term renewed : edge.label.renews) later.erase(renewed.id());
        for (const Term mover : edge.label.processes) later.insert(mover.id());
        for (const std::uint32_t name : later)
          has_grown |= present[state].contains(name) && movers[state].insert(name).second;
      }
    }
  }
  return movers;
}

}  // namespace

::testing::AssertionResult hangs_agree(const Model& model, HangCounts& counts, std::size_t max_states) {
  const ReferenceGraph graph = reference_search(model, max_states);
  if (!graph.limits.empty()) return ::testing::AssertionSuccess();
  const std::vector<std::set<std::uint32_t>> movers = future_movers(model, graph);
  HangDetector detector(model, {});
  bool is_certain = false;
  for (std::size_t index = 0; index < graph.states.size(); ++index) {
    const ReferenceGraph::State& state = graph.states[index];
    if (is_halted(state.configuration)) continue;
    const std::vector<bool> is_stuck = detector.certainly_stuck(state.configuration);
    for (Slot slot = 0; slot < is_stuck.size(); ++slot) {
      const Term process = detector.ties_in(state.configuration)[slot]->process.process;
      if (!process || !is_stuck[slot] || !movers[index].contains(process.id())) continue;
      return ::testing::AssertionFailure()
             << to_text(process) << " is taken to be stuck in state " << index << ", and moves";
    }
    if (detector.certain_hangs(state.configuration, !state.edges.empty()).empty()) continue;
    is_certain = true;
    counts.certain += state.edges.empty() ? 0 : 1;
  }
  const auto verdict = [&](bool reduce, unsigned threads) {
    return check(model, {.built_ins = {BuiltIn::hang}, .search = {.threads = threads, .reduce = reduce}}).verdict();
  };
  const Verdict plain = verdict(false, 1);
  ++(plain == Verdict::holds ? counts.holds : counts.violated);
  if (is_certain && plain != Verdict::violated)
    return ::testing::AssertionFailure() << "a certain hang is not in the graph";
  if (verdict(true, 1) != plain || verdict(true, 2) != plain)
    return ::testing::AssertionFailure() << "hang is " << name_of(plain) << " only without reduction";
  return ::testing::AssertionSuccess();
}

}  // namespace ravel::testing
