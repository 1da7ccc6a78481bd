#include "checker/hunting/sketched_graph.hpp"

#include <utility>

namespace ravel {

void SketchedGraph::add_state(Term mark, Rest rest, TermSpan untaken) {
  for (const Term tag : untaken) add_edge(elsewhere, tag);
  const std::size_t count = edges_.size() - std::exchange(edges_of_states_, edges_.size());
  states_.push_back({.mark = mark,
                     .edge_count = static_cast<std::uint32_t>(count),
                     .expanded = true,
                     .cut_off = rest == Rest::unknown,
                     .halted = rest == Rest::halted});
}

// One more state, which is not expanded, stands for all that were not visited.
const StateGraph& SketchedGraph::finish() {
  const auto size = static_cast<StateId>(states_.size());
  for (StateGraph::Edge& edge : edges_) edge.target = std::min(edge.target, size);
  graph_.reserve(size + 1);
  graph_.resize(size + 1);
  const StateGraph::Edge* next = edges_.data();
  for (StateId state = 0; state < size; ++state) {
    states_[state].edges = std::exchange(next, next + states_[state].edge_count);
    graph_.set(state, states_[state]);
  }
  return graph_;
}

}  // namespace ravel
