// A StateGraph of the few states and steps that some runs have passed, for the analyses that a search's graph gets.
#pragma once

#include <vector>

#include "explorer/search/state_graph.hpp"

namespace ravel {

class SketchedGraph {
 public:
  enum class Rest : std::uint8_t {
    unknown,  // there may be other steps
    listed,   // the tags of all possible steps are given, as fairness needs
    none,     // no step is possible
    halted,
  };

  // States are numbered from 0, and each is added after its steps. Those of `untaken` lead nowhere that is known.
  void add_edge(StateId target, Term tag) { edges_.push_back({target, tag}); }
  void add_state(Term mark, Rest rest, TermSpan untaken = {});
  // Call it once, after all states are added.
  const StateGraph& finish();

 private:
  static constexpr StateId elsewhere = UINT32_MAX;

  std::vector<StateGraph::Edge> edges_;
  std::vector<StateGraph::State> states_;
  std::size_t edges_of_states_ = 0;
  StateGraph graph_;
};

}  // namespace ravel
