#include "checker/liveness/condensation.hpp"

#include <algorithm>

namespace ravel {

Condensation::Condensation(const StateGraph& graph)
    : graph_(graph), components_(graph.size(), [&graph](StateId source, std::vector<StateId>& targets) {
        for (const StateGraph::Edge& edge : graph.edges(source)) targets.push_back(edge.target);
      }) {}

std::vector<Condensation::Bits> Condensation::futures(const std::function<Bits(StateId)>& own) const {
  std::vector<Bits> future(graph_.size());
  for (std::uint32_t component = 0; component < components_.count(); ++component) {
    Bits shared = 0;
    for (const StateId state : components_.members(component)) {
      check_resources();
      shared |= own(state);
      for (const StateGraph::Edge& edge : graph_.edges(state)) shared |= future[edge.target];
    }
    for (const StateId state : components_.members(component)) future[state] = shared;
  }
  return future;
}

bool Condensation::is_on_a_cycle(StateId state) const {
  return std::ranges::any_of(graph_.edges(state),
                             [&](const StateGraph::Edge& edge) { return is_on_a_cycle(state, edge); });
}

}  // namespace ravel
