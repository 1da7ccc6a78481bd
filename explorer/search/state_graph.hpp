// The steps between the states of a search, for questions that are not about one state at a time.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "explorer/store/block_array.hpp"
#include "explorer/store/state_store.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel {

// State 0 is the initial one. A state's edges are in the order of `successors`, so a walk from state 0 that follows
// them in order does the same in every run.
class StateGraph {
 public:
  struct Edge {
    StateId target;
    Term tag;  // Observer::tag
  };
  struct State {
    const Edge* edges;
    Term mark;  // Observer::visit
    std::uint32_t edge_count : 29;
    bool expanded : 1;  // if not, nothing else here is known
    bool cut_off : 1;   // a limit hides some of its steps
    bool halted : 1;
  };

  StateId size() const { return size_; }
  const State& operator[](StateId state) const { return states_[state]; }
  std::span<const Edge> edges(StateId state) const { return {states_[state].edges, states_[state].edge_count}; }
  // Whether all of the state's steps are known.
  bool is_whole(StateId state) const { return states_[state].expanded && !states_[state].cut_off; }
  bool ends_a_run(StateId state) const { return is_whole(state) && states_[state].edge_count == 0; }

  // For the search.
  void set(StateId state, State value) { states_[state] = value; }
  void reserve(std::size_t size) { states_.reserve(size); }
  void resize(StateId size) { size_ = size; }

 private:
  BlockArray<State> states_;
  StateId size_ = 0;
};

// A run from state 0, as edges of a StateGraph.
struct GraphPath {
  std::vector<StateGraph::Edge> edges;
  std::optional<std::size_t> loop = {};  // as Trace::loop
};

}  // namespace ravel
