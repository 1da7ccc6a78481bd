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

std::optional<GraphPath> path_to_nearest(const StateGraph& graph, const std::function<bool(StateId)>& is_wanted) {
  constexpr StateId unseen = UINT32_MAX;
  std::vector<StateId> parents(graph.size(), unseen);
  std::vector<StateId> queue{0};
  parents[0] = 0;
  std::size_t next = 0;
  for (; next < queue.size() && !is_wanted(queue[next]); ++next) {
    check_resources();
    for (const StateGraph::Edge& edge : graph.edges(queue[next])) {
      if (parents[edge.target] != unseen) continue;
      parents[edge.target] = queue[next];
      queue.push_back(edge.target);
    }
  }
  if (next == queue.size()) return std::nullopt;
  GraphPath path;
  for (StateId state = queue[next]; state != 0; state = parents[state]) {
    path.edges.push_back(*std::ranges::find(graph.edges(parents[state]), state, &StateGraph::Edge::target));
  }
  std::ranges::reverse(path.edges);
  return path;
}

}  // namespace ravel
