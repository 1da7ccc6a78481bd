// The breadth-first search, a level at a time, on all cores.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "explorer/reduction/reduction_schedule.hpp"
#include "explorer/runtime/watchdog.hpp"
#include "explorer/search/search.hpp"
#include "explorer/search/search_options.hpp"
#include "explorer/search/trace.hpp"
#include "explorer/search/worker.hpp"

namespace ravel {

// What the question at hand needs of a search.
struct SearchPlan {
  Configuration start;
  // Called once for each thread, on the caller's. The Observer must outlive the search.
  std::function<Observer&()> make_observer;
  bool keeps_graph = false;
  Proviso proviso = Proviso::each_state_reaches_a_fully_expanded_one;
  std::string why_unreduced = {};  // set it if reduction would be unsound for the question
  Interlude interlude = {};
};

// Whatever the number of threads, each level has the same states, and traces are the same.
class BreadthFirstSearch final : public Search {
 public:
  BreadthFirstSearch(const Model& model, const SearchOptions& options, SearchPlan plan);

  // Expands the next level. False if there was none, or if a limit or an interlude has ended the search.
  bool advance() override;
  Work work() const override { return effort().done; }
  // As it was at the start of a level that has not ended.
  Effort effort() const { return space_.interludes.before_level(); }
  // Whether an interlude has ended it. How much of the last level was expanded then depends on timing, so the summary
  // leaves that level out, and what the observers saw of it is best ignored.
  bool has_abandoned_a_level() const { return abandoned_at_.has_value(); }
  // Shows the states of that level to `observer` on this thread, in canonical order, until `goes_on` says no. It is
  // told the work so far, after each state and each part of one.
  void go_through_abandoned_level(Observer& observer, const std::function<bool(Work)>& goes_on);
  // Runs work on the results under the limits of time and memory. False if one of them ended it.
  bool attempt(const std::function<void()>& work);
  // Ends the search: frees what only expansion needs, and leaves a little time and memory for `attempt`.
  void finish();

  StateId size() const { return space_.states.size(); }
  // As in the summary.
  std::uint64_t counted_states() const { return abandoned_at_ ? abandoned_at_->states : size(); }
  const StateGraph& graph() const { return *space_.graph; }
  Configuration configuration(StateId state);
  // A function that outlives the search, from an index into `states` to that configuration, without the halt marker.
  std::function<Configuration(std::uint32_t)> configurations_of(std::span<const StateId> states) const;
  // Whether every reachable state has been expanded, and none was cut off.
  bool is_complete() const;
  bool has_deferred_steps() const { return has_deferred_steps_; }
  SearchSummary summary() const;

  // A run to an expanded state, a shortest one if nothing was reduced. Each step is made by the rules again.
  Trace trace_to(StateId state);
  Trace trace_along(const GraphPath& path);

 private:
  struct Level {
    StateId begin;
    bool has_unusual_steps = true;
  };

  void expand_level();
  void begin_interludes();
  void expand_or_abandon_level();
  void limit_growth(std::size_t components, std::size_t copies);
  void perform(Task& task);
  std::optional<std::deque<Frontier>> take_frontiers(std::uint64_t width);
  Worker::Tally take_tallies();
  void keep_proviso(std::vector<ReducedStep> reduced_steps);
  void make_room();
  bool is_worth_sharing(std::uint64_t states) const;
  Root parent_of(Root child, std::size_t level);
  Progress counts() const;

  const SearchOptions& options_;
  SearchPlan plan_;
  WorkerPool pool_;
  SearchSpace space_;
  std::deque<Worker> workers_;
  StateTree reader_;
  ProvisoKeeper proviso_;
  ReductionSchedule schedule_;
  bool reduces_ = false;
  bool has_deferred_steps_ = false;

  std::vector<Level> levels_;  // the last one is not yet expanded
  std::atomic<std::uint64_t> depth_ = 0;
  std::atomic<std::uint64_t> repeated_steps_ = 0;
  double seconds_per_state_ = 0;
  std::optional<std::size_t> statements_;  // how many the model has, once that matters
  std::optional<std::string> stopped_by_;
  bool is_exhausted_ = false;
  std::set<std::string> cut_offs_;  // before the last level
  std::optional<Progress> abandoned_at_;
  Watchdog watchdog_;
};

}  // namespace ravel
