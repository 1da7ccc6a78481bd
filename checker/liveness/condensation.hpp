// What can still follow each state.
#pragma once

#include <functional>

#include "checker/liveness/sccs.hpp"
#include "explorer/search/state_graph.hpp"

namespace ravel {

class Condensation {
 public:
  using Bits = std::uint64_t;

  explicit Condensation(const StateGraph& graph);

  // For each state, the union of `own` over every state that it can reach, itself included.
  std::vector<Bits> futures(const std::function<Bits(StateId)>& own) const;
  bool is_on_a_cycle(StateId source, const StateGraph::Edge& edge) const {
    return components_.of(source) == components_.of(edge.target);
  }
  bool is_on_a_cycle(StateId state) const;

 private:
  const StateGraph& graph_;
  Sccs components_;
};

}  // namespace ravel
