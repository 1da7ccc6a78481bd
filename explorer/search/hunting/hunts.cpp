#include "explorer/search/hunting/hunts.hpp"

#include <algorithm>

#include "explorer/runtime/machine_memory.hpp"
#include "explorer/runtime/worker_pool.hpp"

namespace ravel {
namespace {

// A hunt keeps its run and the fingerprints of its states, so its allowance bounds its memory.
constexpr Work least_allowance = Work{1} << 14U;
constexpr Work most_allowance = Work{1} << 22U;
constexpr std::size_t most_hunts_in_a_round = 32 * all_strategies.size();
constexpr std::size_t most_familiar_questions = std::size_t{1} << 19U;

// Each thread maps a deep stack, which must not take from the search what `ulimit -v` allows.
unsigned threads_with_room(std::size_t wanted) {
  constexpr std::uint64_t room_for_one = std::uint64_t{1} << 30U;
  const std::uint64_t allowed = mapping_allowance();
  const std::uint64_t spare = allowed - std::min(allowed, memory_in_use().mapped);
  return static_cast<unsigned>(std::min<std::uint64_t>(wanted, 1 + spare / room_for_one));
}

}  // namespace

void call_apart_from_any_instant(const Model& model, const std::function<void()>& work) {
  if (as_reactive(model) == nullptr) return work();
  std::exception_ptr failure;
  {
    const DeepThread apart([&] {
      try {
        work();
      } catch (...) {
        failure = std::current_exception();
      }
    });
  }
  if (failure) std::rethrow_exception(failure);
}

Hunts::Hunts(const Model& model, Configuration start, const SearchOptions& options, std::uint64_t seed,
             std::function<Lookout&()> make_lookout)
    : model_(model),
      start_(std::move(start)),
      threads_(options.threads != 0 ? options.threads : usable_cores()),
      seed_(seed),
      make_lookout_(std::move(make_lookout)),
      size_of_round_(all_strategies.size() * std::min(least_allowance + 64 * start_.size(), most_allowance)) {}

// Rounds grow by half: first their hunts get longer, and then there are more of them.
Work Hunts::allowance() const { return std::min(size_of_round_ / all_strategies.size(), most_allowance); }

std::size_t Hunts::hunts_of_the_next_round() const {
  return size_of_round_ / allowance() / all_strategies.size() * all_strategies.size();
}

bool Hunts::advance() {
  std::vector<Tally> tallies(hunts_of_the_next_round());
  hunts_that_count_ = tallies.size();
  try {
    call_apart_from_any_instant(model_, [&] { run_round(tallies); });
  } catch (...) {
    add_up(tallies);
    throw;
  }
  add_up(tallies);
  earlier_hunts_ += tallies.size();
  size_of_round_ = std::min(size_of_round_ / 2 * 3, most_hunts_in_a_round * most_allowance);
  return true;
}

void Hunts::run_round(std::vector<Tally>& tallies) {
  WorkerPool pool(threads_with_room(std::min<std::size_t>(threads_, tallies.size())));
  while (parties_.size() < pool.size()) {
    Lookout& lookout = make_lookout_();
    parties_.push_back({&lookout, make_walker(model_, start_, lookout.observer())});
  }
  pool.share(tallies.size(), 1, [&](unsigned thread, std::size_t number, std::size_t /*end*/) {
    if (number < hunts_that_count_) hunt(number, parties_[thread], tallies[number]);
  });
}

void Hunts::hunt(std::size_t number, Party& party, Tally& tally) {
  const auto is_called_off = [&] { return number >= hunts_that_count_.load(std::memory_order_relaxed); };
  Hunt hunt{*party.walker, *party.lookout, Random(scrambled(seed_) + earlier_hunts_ + number), allowance(),
            is_called_off};
  hunt.walker.begin(familiar_);
  hunt.lookout.begin_hunt(number);
  try {
    pursue(all_strategies[number % all_strategies.size()], hunt);
    if (!hunt.lookout.is_satisfied() && !is_called_off()) hunt.lookout.end_hunt(hunt.walker, hunt.allowance);
  } catch (const ResourceExhausted&) {
    tally = {hunt.walker.work(), hunt.runs, hunt.steps};
    if (stop_reason() != nullptr) throw;
  }
  tally = {hunt.walker.work(), hunt.runs, hunt.steps, hunt.walker.take_new_questions()};
  if (!hunt.lookout.is_satisfied()) return;
  for (std::size_t count = hunts_that_count_; number < count;) {
    if (hunts_that_count_.compare_exchange_weak(count, number + 1)) break;
  }
}

void Hunts::add_up(const std::vector<Tally>& tallies) {
  if (familiar_.size() > most_familiar_questions) familiar_.clear();
  for (const Tally& tally : std::span(tallies).first(hunts_that_count_)) {
    work_ += tally.work;
    runs_ += tally.runs;
    steps_ += tally.steps;
    if (familiar_.size() <= most_familiar_questions) familiar_.insert(tally.questions.begin(), tally.questions.end());
  }
}

void Hunts::add_counts(Progress& progress) const {
  progress.runs += runs_;
  progress.steps_of_runs += steps_;
}

}  // namespace ravel
