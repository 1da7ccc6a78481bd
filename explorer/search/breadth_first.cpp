#include "explorer/search/breadth_first.hpp"

#include <algorithm>
#include <set>

#include "explorer/store/slot_ordering.hpp"
#include "semantics/core/model/independence.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

constexpr unsigned most_threads = 256;

unsigned thread_count(const SearchOptions& options) {
  return std::min(options.threads != 0 ? options.threads : usable_cores(), most_threads);
}

void add_cut_offs(const std::deque<Worker>& workers, std::set<std::string>& cut_offs) {
  for (const Worker& worker : workers) {
    for (const Term message : worker.limits()) cut_offs.emplace(message.as_string());
  }
}

}  // namespace

BreadthFirstSearch::BreadthFirstSearch(const Model& model, const SearchOptions& options, SearchPlan plan)
    : options_(options),
      plan_(std::move(plan)),
      pool_(thread_count(options)),
      space_{model,
             std::make_shared<TreeStore>(order_slots(model, plan_.start)),
             StateStore(plan_.keeps_graph, pool_.size()),
             {},
             options.max_states != 0 ? std::min<std::uint64_t>(options.max_states, UINT32_MAX) : UINT32_MAX,
             options.verify_reduction,
             Interludes(plan_.interlude),
             work_of_an_instant(model)},
      workers_([this] {
        std::deque<Worker> workers;
        while (workers.size() < pool_.size()) workers.emplace_back(space_, plan_.make_observer(), workers.size());
        return workers;
      }()),
      reader_(*space_.trees),
      proviso_(plan_.proviso, space_.states, pool_),
      levels_{{0}},
      watchdog_(options, [this] { return counts(); }) {
  if (options.reduce && plan_.why_unreduced.empty()) plan_.why_unreduced = why_irreducible(model).value_or("");
  reduces_ = options.reduce && plan_.why_unreduced.empty();
  const Root root = reader_.root_of(plan_.start);
  StateId first = 0;
  space_.states.insert({&root, 1}, &first);
  if (!plan_.keeps_graph) return;
  space_.graph.emplace().reserve(space_.states.capacity());
  space_.graph->resize(1);
}

bool BreadthFirstSearch::advance() {
  if (is_exhausted_ || stopped_by_ || abandoned_at_) return false;
  const bool expanded = attempt([this] { expand_or_abandon_level(); });
  std::ranges::for_each(workers_, &Worker::retire);
  if (space_.graph) space_.graph->resize(size());
  return expanded && !abandoned_at_;
}

void BreadthFirstSearch::expand_or_abandon_level() {
  const Progress before = counts();
  const bool had_deferred_steps = has_deferred_steps_;
  add_cut_offs(workers_, cut_offs_);
  begin_interludes();
  try {
    expand_level();
  } catch (const LevelAbandoned&) {
    abandoned_at_ = before;
    has_deferred_steps_ = had_deferred_steps;
  }
}

// Where --max-states cuts a level short depends on timing. So interludes go only as far as the work that it must take
// to get there, and all the way to that. Instants are exempt, since a few states may have no end of them.
void BreadthFirstSearch::begin_interludes() {
  const bool has_horizon = options_.max_states != 0 && space_.work_of_an_instant == 0;
  const Work horizon = (space_.max_states - std::min<std::uint64_t>(size(), space_.max_states)) *
                       work_of_a_transition(plan_.start.size());
  space_.interludes.begin_level(size() - levels_.back().begin, has_horizon ? std::optional(horizon) : std::nullopt);
}

void BreadthFirstSearch::go_through_abandoned_level(Observer& observer, const std::function<bool(Work)>& goes_on) {
  std::vector<std::pair<std::vector<Term>, StateId>> states;
  for (StateId state = levels_.rbegin()[1].begin; state < levels_.back().begin; ++state) {
    check_resources();
    reader_.load(space_.states[state]);
    states.emplace_back(std::vector(reader_.components().begin(), reader_.components().end()), state);
  }
  const auto follows = [](const auto& one, const auto& other) {
    return std::ranges::lexicographical_compare(other.first, one.first, CanonicalOrder());
  };
  Expander expander(space_.model, *space_.trees, observer);
  Work work = 0;
  const auto show = [&] {
    observer.visit(states.back().second, expander);
    work += (expander.steps().size() - expander.steps_shown()) * space_.work_of_an_instant;
    if (!goes_on(work)) throw LevelAbandoned();
  };
  expander.want_labels(observer.wants_labels());
  expander.show_parts(show);
  try {
    for (std::ranges::make_heap(states, follows); !states.empty(); states.pop_back()) {
      check_resources();
      std::ranges::pop_heap(states, follows);
      expander.expand(space_.states[states.back().second]);
      show();
    }
  } catch (const LevelAbandoned&) {
    return;
  }
}

bool BreadthFirstSearch::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const ResourceExhausted& exhausted) {
    if (!stopped_by_) stopped_by_ = exhausted.what();
  } catch (const std::bad_alloc&) {
    if (!stopped_by_) stopped_by_ = out_of_memory;
  }
  return false;
}

void BreadthFirstSearch::finish() {
  space_.states.close();
  if (stopped_by_ || stop_reason() != nullptr) watchdog_.grant_grace();
}

void BreadthFirstSearch::expand_level() {
  const StateId next_level = size();
  const std::uint64_t steps_before = counts().transitions;
  Task task{.next = levels_.back().begin, .end = next_level};
  task.reduces = reduces_ && schedule_.reduces(next_level);
  task.keeps_sleep_sets = options_.uses_sleep_sets && !has_deferred_steps_ && !space_.graph;
  space_.states.forget_sleep_sets_before(levels_.back().begin);
  task.frontiers = take_frontiers(task.end - task.next);
  levels_.push_back({next_level});
  perform(task);

  Worker::Tally tally = take_tallies();
  levels_[levels_.size() - 2].has_unusual_steps = tally.met_unusual_steps;
  has_deferred_steps_ = has_deferred_steps_ || tally.steps_deferred != 0;
  const std::uint64_t steps_possible = counts().transitions - steps_before + tally.steps_deferred;
  keep_proviso(std::move(tally.reduced_steps));
  if (task.reduces) {
    const std::uint64_t steps_taken = counts().transitions - steps_before;
    schedule_.note_level(size(), steps_taken, steps_possible - steps_taken);
  }
  space_.interludes.end_level();
  is_exhausted_ = size() == next_level;
  if (is_exhausted_) return;
  ++depth_;
  limit_growth(tally.most_components, tally.most_copies);
}

// What the statements can make by running once each is allowed, whatever the memory.
void BreadthFirstSearch::limit_growth(std::size_t components, std::size_t copies) {
  const std::uint64_t allowed = plan_.start.size() + watchdog_.most_growth(copies);
  if (components <= allowed) return;
  if (!statements_) statements_ = space_.model.statements().size();
  if (components <= allowed + *statements_) return;
  throw ResourceExhausted("a run has piled up " + counted(components, "process or cell", "processes or cells") +
                          ", too many for the memory limit (--max-memory)");
}

// A narrow level is better shared out in finer parts.
std::optional<std::deque<Frontier>> BreadthFirstSearch::take_frontiers(std::uint64_t width) {
  std::optional<std::deque<Frontier>> frontiers;
  if (width > 2 * StateStore::largest_batch * workers_.size()) frontiers.emplace();
  for (Worker& worker : workers_) {
    if (frontiers) frontiers->emplace_back(std::move(worker.found));
    worker.found.clear();
  }
  return frontiers;
}

Worker::Tally BreadthFirstSearch::take_tallies() {
  Worker::Tally all;
  for (Worker& worker : workers_) {
    const Worker::Tally own = std::exchange(worker.tally, {});
    all.steps_deferred += own.steps_deferred;
    all.most_components = std::max(all.most_components, own.most_components);
    all.most_copies = std::max(all.most_copies, own.most_copies);
    all.met_unusual_steps |= own.met_unusual_steps;
    all.reduced_steps.insert(all.reduced_steps.end(), own.reduced_steps.begin(), own.reduced_steps.end());
  }
  return all;
}

// A state that fails the proviso is expanded again. Where it need only lead to a fully expanded one, it may try another
// stubborn set first; each try marks more of its steps as closing a cycle, so it takes all of them in the end.
void BreadthFirstSearch::keep_proviso(std::vector<ReducedStep> reduced_steps) {
  for (; !reduced_steps.empty(); reduced_steps = take_tallies().reduced_steps) {
    const ProvisoKeeper::Failures failures = proviso_.judge_level(reduced_steps);
    if (failures.states.empty()) return;
    repeated_steps_ += failures.steps.size();
    const bool tries_again = plan_.proviso == Proviso::each_state_reaches_a_fully_expanded_one;
    if (tries_again) space_.cycle_closing.insert(failures.steps.begin(), failures.steps.end());
    Task task{.end = failures.states.size(), .listed = failures.states.data(), .reduces = tries_again};
    perform(task);
  }
}

void BreadthFirstSearch::perform(Task& task) {
  const std::uint64_t states = task.end - task.next;
  task.share = std::clamp<std::uint64_t>(states / (std::uint64_t{8} * pool_.size()), 1, 256);
  const bool shares = is_worth_sharing(states);
  const auto start = std::chrono::steady_clock::now();
  for (;; make_room()) {
    shares ? pool_.run([&](unsigned worker) { workers_[worker].work(task); }) : workers_[0].work(task);
    if (size() > space_.max_states) {
      space_.interludes.reach_horizon();
      throw ResourceExhausted("there are more than " + counted(space_.max_states, "state") + " (--max-states)");
    }
    if (std::ranges::all_of(workers_, &Worker::is_idle)) break;
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  seconds_per_state_ = taken.count() * (shares ? pool_.size() : 1) / static_cast<double>(states);
}

void BreadthFirstSearch::make_room() {
  watchdog_.admit(space_.states.bytes_of_growth());
  if (space_.graph) space_.graph->reserve(space_.states.next_capacity());
  space_.states.grow(pool_);
}

// Waking the other threads pays only for enough work. Where the caller has asked for them, they also share the first
// levels, so that small models put them to the test.
bool BreadthFirstSearch::is_worth_sharing(std::uint64_t states) const {
  constexpr double enough_seconds = 300e-6;
  const bool is_asked_for = options_.threads > 1 && depth_ < 32;
  return pool_.size() > 1 && states > 1 &&
         (is_asked_for || static_cast<double>(states) * seconds_per_state_ > enough_seconds);
}

Configuration BreadthFirstSearch::configuration(StateId state) {
  reader_.load(space_.states[state]);
  return Configuration(reader_.components());
}

std::function<Configuration(std::uint32_t)> BreadthFirstSearch::configurations_of(
    std::span<const StateId> states) const {
  const auto roots = std::make_shared<std::vector<Root>>();
  for (const StateId state : states) roots->push_back(space_.states[state]);
  return [roots, trees = space_.trees, reader = std::make_shared<StateTree>(*space_.trees)](std::uint32_t index) {
    reader->load(roots->at(index));
    return Configuration(without_halt_marker(reader->components()));
  };
}

bool BreadthFirstSearch::is_complete() const {
  return is_exhausted_ && std::ranges::all_of(workers_, [](const Worker& worker) { return worker.limits().empty(); });
}

Progress BreadthFirstSearch::counts() const {
  Progress now{.states = std::min<std::uint64_t>(size(), space_.max_states), .depth = depth_};
  const std::uint64_t repeated = repeated_steps_;
  for (const Worker& worker : workers_) now.transitions += worker.transitions();
  now.transitions -= repeated;
  return now;
}

SearchSummary BreadthFirstSearch::summary() const {
  std::set<std::string> cut_offs = cut_offs_;
  if (!abandoned_at_) add_cut_offs(workers_, cut_offs);
  SearchSummary summary{watchdog_.progress(), {cut_offs.begin(), cut_offs.end()}, is_complete(), reduces_};
  if (abandoned_at_) {
    summary.states = abandoned_at_->states;
    summary.transitions = abandoned_at_->transitions;
  }
  if (stopped_by_) summary.limits.push_back(*stopped_by_);
  if (options_.reduce) summary.why_unreduced = plan_.why_unreduced;
  return summary;
}

}  // namespace ravel
