#include "tests/support/reference_explorer.hpp"

#include <map>
#include <stdexcept>

namespace ravel::testing {
namespace {

std::vector<std::uint32_t> ids_of(const Configuration& configuration) {
  std::vector<std::uint32_t> ids;
  for (const Term component : configuration) ids.push_back(component.id());
  return ids;
}

// So that a loop that prints, but never ends, adds no outcomes.
std::vector<bool> states_that_can_end(const ReferenceGraph& graph) {
  std::vector<bool> can_end(graph.states.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t state = graph.states.size(); state-- > 0;) {
      bool can = graph.states[state].edges.empty();
      for (const auto& edge : graph.states[state].edges) can = can || can_end[edge.target];
      changed = changed || can != can_end[state];
      can_end[state] = can;
    }
  }
  return can_end;
}

}  // namespace

ReferenceGraph reference_search(const Model& model, std::size_t max_states) {
  ReferenceGraph graph;
  std::map<std::vector<std::uint32_t>, std::size_t> numbers;
  const auto number_of = [&](const Configuration& configuration, std::size_t depth) {
    const auto [entry, is_new] = numbers.emplace(ids_of(configuration), graph.states.size());
    if (is_new) graph.states.push_back({configuration, depth});
    return entry->second;
  };
  number_of(model.initial(), 0);
  for (std::size_t state = 0; state < graph.states.size(); ++state) {
    if (graph.states.size() > max_states) {
      graph.limits.insert("too many states");
      break;
    }
    const Configuration here = graph.states[state].configuration;
    std::vector<Successor> steps = successors(model, here);
    graph.states[state].deadlocked = steps.empty() && !is_halted(here) && !model.unfinished(here).empty();
    for (Successor& step : steps) {
      if (step.fault && step.fault->kind == Fault::Kind::limit) {
        graph.limits.insert(step.fault->message);
        continue;
      }
      const std::size_t target = number_of(step.next, graph.states[state].depth + 1);
      graph.states[state].edges.push_back({std::move(step.label), target, std::move(step.fault)});
      ++graph.transitions;
    }
  }
  return graph;
}

std::optional<std::size_t> ReferenceGraph::steps_to_deadlock() const {
  for (const State& state : states) {
    if (state.deadlocked) return state.depth;
  }
  return std::nullopt;
}

std::optional<std::size_t> ReferenceGraph::steps_to_fault(Fault::Kind kind) const {
  for (const State& state : states) {
    for (const Edge& edge : state.edges) {
      if (edge.fault && edge.fault->kind == kind) return state.depth + 1;
    }
  }
  return std::nullopt;
}

std::set<std::string> ReferenceGraph::events() const {
  std::set<std::string> texts;
  for (const State& state : states) {
    for (const Edge& edge : state.edges) {
      for (const Term event : edge.label.events) texts.insert(to_text(event));
    }
  }
  return texts;
}

ReferenceOutcomes reference_outcomes(const Model& model) {
  const ReferenceGraph graph = reference_search(model);
  if (!graph.limits.empty()) throw std::runtime_error("the search met a limit: " + *graph.limits.begin());
  const std::vector<bool> can_end = states_that_can_end(graph);
  ReferenceOutcomes outcomes;
  std::set<std::tuple<std::size_t, std::string, bool>> seen{{0, "", false}};
  std::vector pending(seen.begin(), seen.end());
  std::size_t bytes = 0;
  while (!pending.empty()) {
    const auto [number, output, has_erred] = pending.back();
    pending.pop_back();
    bytes += output.size() + 100;
    if (bytes > 50'000'000) throw std::runtime_error("too many outcomes");
    const ReferenceGraph::State& state = graph.states[number];
    if (state.edges.empty()) {
      outcomes.emplace(output, has_erred ? "error" : state.deadlocked ? "deadlock" : "terminated");
    }
    for (const auto& edge : state.edges) {
      const std::tuple next(edge.target, output + output_of(edge.label), has_erred || edge.fault.has_value());
      if (can_end[edge.target] && seen.insert(next).second) pending.push_back(next);
    }
  }
  return outcomes;
}

}  // namespace ravel::testing
