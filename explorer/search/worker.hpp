// One thread's part in a search: it expands states, and inserts their successors in batches.
#pragma once

#include <atomic>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "explorer/reduction/proviso.hpp"
#include "explorer/reduction/stubborn_sets.hpp"
#include "explorer/search/frontier.hpp"
#include "explorer/search/interludes.hpp"
#include "explorer/search/state_graph.hpp"
#include "explorer/store/state_store.hpp"
#include "explorer/successors/expander.hpp"

namespace ravel {

// States that the workers share out: the numbers [next, end), or those entries of `listed`.
struct Task {
  std::atomic<std::uint64_t> next = 0;
  std::uint64_t end = 0;
  std::uint64_t share = 1;  // how many a worker takes at a time
  const StateId* listed = nullptr;
  std::optional<std::deque<Frontier>> frontiers = {};  // the same states, by the worker that found them
  bool reduces = false;
  bool keeps_sleep_sets = false;  // and uses them, unless it reduces
};

// What all workers of a search use.
struct SearchSpace {
  const Model& model;
  std::shared_ptr<TreeStore> trees;
  StateStore states;
  std::optional<StateGraph> graph;
  std::uint64_t max_states;
  bool verifies_reduction;
  Interludes interludes;
  Work work_of_an_instant;               // 0 if steps are not instants
  CycleClosingSteps cycle_closing = {};  // changes only between tasks
};

class alignas(64) Worker {
 public:
  // What a worker has met since the search last took it.
  struct Tally {
    std::uint64_t steps_deferred = 0;
    std::size_t most_components = 0;
    std::size_t most_copies = 1;  // of its configuration that a state is charged for
    bool met_unusual_steps = false;
    std::vector<ReducedStep> reduced_steps = {};  // those of one state are adjacent
  };

  Worker(SearchSpace& space, Observer& observer, std::size_t number);

  // Returns when the task has run out, or when the store has no room. Then call it again once the store has grown.
  void work(Task& task);
  bool is_idle() const { return next_ == end_ && batch_.empty(); }

  // Until it works again, its expander is for anyone to use.
  void retire() { is_retired_ = true; }

  Observer& observer() { return observer_; }
  Expander& expander() { return expander_; }
  std::uint64_t transitions() const { return transitions_.load(std::memory_order_relaxed); }
  const boost::unordered_flat_set<Term>& limits() const { return limits_; }
  Tally tally;
  std::vector<StateRange> found;  // since the present level began

 private:
  std::optional<StateRange> take_share(Task& task) const;
  void expand(StateId state, const Task& task);
  void show_part();
  void note_work(std::uint64_t steps_deferred, bool reduces);
  void take_uncovered_steps(StateId state);
  void take_steps(StateId state, bool reduced, Term mark, const Task& task);
  void note_size();
  void verify_reduction();
  bool flush();
  void record_edges();

  SearchSpace& space_;
  Observer& observer_;
  std::size_t number_;
  Expander expander_;
  StubbornSets stubborn_;
  std::uint64_t next_ = 0;
  std::uint64_t end_ = 0;
  bool is_retired_ = true;
  StateId state_ = 0;  // that is being expanded
  Work work_ = 0;      // that the interludes have not been told of

  std::vector<Root> batch_;
  std::vector<SleepSet> batch_sleep_sets_;  // one for each root, or none
  std::uint64_t steps_covered_ = 0;
  std::size_t inserted_ = 0;
  std::atomic<std::uint64_t> transitions_ = 0;
  boost::unordered_flat_set<Term> limits_;

  // Only where the graph is kept.
  std::vector<Term> batch_tags_;
  std::vector<StateId> batch_ids_;
  std::vector<std::pair<StateId, StateGraph::State>> batch_sources_;
  std::deque<std::vector<StateGraph::Edge>> edge_blocks_;  // none ever outgrows its first capacity
};

}  // namespace ravel
