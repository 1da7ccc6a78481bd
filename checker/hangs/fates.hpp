// For each state of a graph, which processes can never move again, and which of them may hang for ever.
//
// A hang lasts unless every fair run ends the process or makes its wait harmless. That is a game. The scheduler, being
// fair, gets to pick any movers that have a step of the program. The hang's side picks which of their steps it is, and
// the environment does nothing. The states where the hang's side wins are a greatest fixed point.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>
#include <unordered_map>

#include "checker/hangs/hang_detector.hpp"
#include "checker/hangs/process_sets.hpp"
#include "explorer/search/state_graph.hpp"

namespace ravel {

// With its halt marker, if it has one.
using ConfigurationOf = std::function<Configuration(StateId)>;

// The graph's tags must tell movers, renewed names and initiative. Anything may follow a state that is not whole.
class Fates {
 public:
  Fates(const StateGraph& graph, const ConfigurationOf& configuration_of, HangDetector& detector);

  bool has_lasting_hang(StateId state) const { return is_closed(state) && !lasting_[row_[state]].empty(); }
  bool lasts(StateId state, Term process) const;
  bool is_stuck(StateId state, Term process) const;
  // Whether the step is one of the program, after which some lasting hang of `source` still lasts.
  bool keeps_a_hang(StateId source, const StateGraph::Edge& edge);
  // All that hang in a state that has a lasting hang. Valid until the detector is used again.
  std::vector<Stuck> hanging_at(StateId state);

 private:
  struct StepEffect {
    std::vector<std::uint32_t> movers;
    std::vector<std::uint32_t> renewed;
    Term who;  // equal for the steps among which the scheduler cannot choose
    Initiative initiative;
  };
  static constexpr std::uint32_t no_row = UINT32_MAX;

  // Whether every state that it can reach is whole.
  bool is_closed(StateId state) const { return row_[state] != no_row; }
  void find_closed_states();
  void find_processes();
  void find_stuck();
  void find_lasting();
  void remove_beyond_bounds(StateId state);
  void judge(StateId state);
  // Each narrows the state's set by what its steps lead to, and says whether that changed it.
  bool narrow_stuck(StateId state);
  bool narrow_lasting(StateId state);
  // Narrows these states, and the predecessors of each that changes, until none does.
  void propagate(std::vector<StateId> work, bool (Fates::*narrow)(StateId));

  std::span<const StateId> predecessors(StateId state) const;
  const StepEffect& effect_of(Term tag);
  void carry_back(ProcessSet& set, const StepEffect& effect) const;
  std::vector<bool> stuck_slots(StateId state, TermSpan configuration);
  // Takes from the set the processes in those slots of the configuration that are not wanted.
  bool keep_only(ProcessSets::Row set, TermSpan configuration, const std::vector<bool>& is_wanted);

  const StateGraph& graph_;
  const ConfigurationOf& configuration_of_;
  HangDetector& detector_;

  std::vector<std::uint64_t> first_predecessor_;
  std::vector<StateId> predecessors_;
  std::vector<std::uint32_t> row_;  // by state
  std::vector<StateId> closed_;     // by row
  std::vector<bool> is_queued_;     // by state
  std::vector<StateId> at_a_bound_;

  boost::unordered_flat_map<Term, std::uint32_t> numbers_;  // of processes
  std::unordered_map<Term, StepEffect> effects_;            // by tag
  ProcessSets present_, stuck_, lasting_;
};

}  // namespace ravel
