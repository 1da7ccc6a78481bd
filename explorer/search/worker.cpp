#include "explorer/search/worker.hpp"

#include <algorithm>

#include "explorer/reduction/verify_stubborn.hpp"

namespace ravel {
namespace {

// Enough that the first successor has come from memory by the time that it is inserted.
constexpr std::size_t usual_batch = 160;
constexpr std::size_t edges_in_a_block = std::size_t{1} << 16U;

}  // namespace

Worker::Worker(SearchSpace& space, Observer& observer, std::size_t number)
    : space_(space),
      observer_(observer),
      number_(number),
      expander_(space.model, *space.trees, observer),
      stubborn_(space.model, observer) {
  if (space.work_of_an_instant != 0 && space.interludes.are_wanted()) expander_.show_parts([this] { show_part(); });
}

void Worker::work(Task& task) {
  expander_.want_labels(observer_.wants_labels());
  is_retired_ = false;
  while (flush()) {
    if (next_ == end_) {
      const std::optional<StateRange> share = take_share(task);
      if (!share) return space_.interludes.add(std::exchange(work_, 0));
      next_ = share->begin;
      end_ = share->end;
    }
    for (; next_ < end_ && batch_.size() < usual_batch; ++next_) {
      const std::uint64_t deferred_before = tally.steps_deferred;
      expand(task.listed != nullptr ? task.listed[next_] : static_cast<StateId>(next_), task);
      note_work(tally.steps_deferred - deferred_before, task.reduces);
    }
  }
}

std::optional<StateRange> Worker::take_share(Task& task) const {
  if (!task.frontiers) {
    const std::uint64_t begin = task.next.fetch_add(task.share, std::memory_order_relaxed);
    if (begin >= task.end) return std::nullopt;
    return StateRange{static_cast<StateId>(begin), static_cast<StateId>(std::min(begin + task.share, task.end))};
  }
  std::deque<Frontier>& frontiers = *task.frontiers;
  std::optional<StateRange> share = frontiers[number_].take_first();
  for (std::size_t other = 1; !share && other < frontiers.size(); ++other) {
    share = frontiers[(number_ + other) % frontiers.size()].take_last();
  }
  return share;
}

void Worker::expand(StateId state, const Task& task) {
  check_resources();
  expander_.expand(space_.states[state_ = state]);
  const Term mark = observer_.visit(state, expander_);
  if (expander_.has_unusual_steps()) {
    tally.met_unusual_steps = true;
    if (StateTree::is_wide(expander_.components().size())) note_size();
  }
  if (task.keeps_sleep_sets && !task.reduces) return take_uncovered_steps(state);
  const bool reduced = task.reduces && stubborn_.choose(expander_, space_.cycle_closing, task.listed != nullptr);
  if (reduced && space_.verifies_reduction) verify_reduction();
  take_steps(state, reduced, mark, task);
}

void Worker::show_part() {
  if (is_retired_) return;
  observer_.visit(state_, expander_);
  space_.interludes.add((expander_.steps().size() - expander_.steps_shown()) * space_.work_of_an_instant);
}

// The figures err on the low side, since hunts get a share of this.
inline void Worker::note_work(std::uint64_t steps_deferred, bool reduces) {
  constexpr Work worth_telling = Work{1} << 14U;
  const std::size_t components = expander_.components().size();
  const std::uint64_t taken = expander_.steps().size() - expander_.steps_shown() - steps_deferred;
  work_ += 2 + components / 8 + steps_deferred / 4 +
           taken * (work_of_a_transition(components) + space_.work_of_an_instant) +
           expander_.global_requests() * (2 + components / 4);
  // Where processes come and go, their dependencies are worked out anew.
  if (reduces && expander_.global_requests() != 0) work_ += components;
  work_ += stubborn_.take_unions() * (4 + components / 64) / 64;
  if (work_ >= worth_telling) space_.interludes.add(std::exchange(work_, 0));
}

// Each step that makes a process builds a configuration of its own. Other global transitions cost far less.
void Worker::note_size() {
  constexpr std::size_t global_requests_a_copy = 64;
  const auto adds = [this](const Step& step) { return expander_.adds_components(step); };
  const auto makers = static_cast<std::size_t>(std::ranges::count_if(expander_.steps(), adds));
  tally.most_copies = std::max({tally.most_copies, makers, expander_.global_requests() / global_requests_a_copy});
  tally.most_components = std::max(tally.most_components, expander_.components().size());
}

void Worker::take_uncovered_steps(StateId state) {
  const SleepSet sleep_set = space_.states.sleep_set(state);
  for (const Step& step : expander_.steps()) {
    if (sleep_set.covers(step)) {
      ++steps_covered_;
    } else if (step.kind == Transition::Kind::limit) [[unlikely]] {
      limits_.insert(step.first);
    } else {
      space_.states.prefetch(batch_.emplace_back(expander_.target(step)));
      batch_sleep_sets_.emplace_back(step);
    }
  }
}

void Worker::take_steps(StateId state, bool reduced, Term mark, const Task& task) {
  StateGraph::State record{.mark = mark, .expanded = true, .halted = expander_.is_halted()};
  for (const Step& step : expander_.steps()) {
    if (step.kind == Transition::Kind::limit) {
      limits_.insert(step.first);
      record.cut_off = true;
    } else if (reduced && !stubborn_.contains(step)) {
      ++tally.steps_deferred;
    } else {
      space_.states.prefetch(batch_.emplace_back(expander_.target(step)));
      if (reduced) tally.reduced_steps.push_back({state, batch_.back(), key_of(step, expander_)});
      if (task.keeps_sleep_sets) batch_sleep_sets_.emplace_back(step);
      if (space_.graph) batch_tags_.push_back(step.tag);
      ++record.edge_count;
    }
  }
  if (space_.graph) batch_sources_.emplace_back(state, record);
}

void Worker::verify_reduction() {
  std::vector<std::size_t> chosen;
  for (std::size_t index = 0; index < expander_.steps().size(); ++index) {
    if (stubborn_.contains(expander_.steps()[index])) chosen.push_back(index);
  }
  verify_stubborn(space_.model, expander_.components(), chosen, observer_.watches_nothing());
}

// False if the store must grow first, or holds as many states as it may.
bool Worker::flush() {
  StateStore& states = space_.states;
  if (space_.graph) batch_ids_.resize(batch_.size());
  while (inserted_ < batch_.size()) {
    const std::uint64_t size = states.size();
    if (!states.has_room() || size > space_.max_states) return false;
    const std::size_t count =
        std::min({batch_.size() - inserted_, StateStore::largest_batch, std::size_t{space_.max_states + 1 - size}});
    const StateRange fresh =
        states.insert(std::span(batch_).subspan(inserted_, count), space_.graph ? &batch_ids_[inserted_] : nullptr,
                      batch_sleep_sets_.empty() ? nullptr : &batch_sleep_sets_[inserted_]);
    if (fresh.begin != fresh.end) found.push_back(fresh);
    inserted_ += count;
    transitions_.store(transitions() + count, std::memory_order_relaxed);
  }
  if (space_.graph) record_edges();
  transitions_.store(transitions() + std::exchange(steps_covered_, 0), std::memory_order_relaxed);
  batch_.clear();
  batch_sleep_sets_.clear();
  inserted_ = 0;
  return true;
}

void Worker::record_edges() {
  if (edge_blocks_.empty() || edge_blocks_.back().capacity() - edge_blocks_.back().size() < batch_.size()) {
    edge_blocks_.emplace_back().reserve(std::max(batch_.size(), edges_in_a_block));
  }
  std::vector<StateGraph::Edge>& block = edge_blocks_.back();
  const StateGraph::Edge* edges = block.data() + block.size();
  for (std::size_t index = 0; index < batch_.size(); ++index) block.push_back({batch_ids_[index], batch_tags_[index]});
  for (auto& [state, record] : batch_sources_) {
    record.edges = edges;
    edges += record.edge_count;
    space_.graph->set(state, record);
  }
  batch_tags_.clear();
  batch_sources_.clear();
}

}  // namespace ravel
