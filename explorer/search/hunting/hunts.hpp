// Hunting: random runs by a mix of strategies, in rounds, on all cores.
//
// A round is a number of hunts, each with a strategy, a seed and an allowance of work. They share nothing that changes
// during the round, so it does not matter which thread takes which. No state is kept from one hunt to the next.
#pragma once

#include <atomic>
#include <functional>

#include "explorer/search/hunting/strategies.hpp"
#include "explorer/search/search.hpp"
#include "explorer/search/search_options.hpp"

namespace ravel {

// An interlude may come in the middle of an instant, and a thread has room for only one. So for a reactive model this
// does the work on a new thread, and throws what that throws.
void call_apart_from_any_instant(const Model& model, const std::function<void()>& work);

class Hunts final : public Search {
 public:
  // `make_lookout` is called once for each thread that hunts, and never by two at once. Lookouts must outlive this.
  Hunts(const Model& model, Configuration start, const SearchOptions& options, std::uint64_t seed,
        std::function<Lookout&()> make_lookout);

  // May be called from within a rule. Throws ResourceExhausted at a limit of time or memory.
  bool advance() override;
  Work work() const override { return work_; }

  std::size_t hunts_of_the_next_round() const;
  Work work_of_the_next_round() const { return hunts_of_the_next_round() * allowance(); }
  // How many hunts of the last round count: all, or those up to the first whose lookout was satisfied.
  std::size_t hunts_that_count() const { return hunts_that_count_; }
  const Configuration& start() const { return start_; }
  // Safe on any thread.
  void add_counts(Progress& progress) const;

 private:
  struct Party {
    Lookout* lookout;
    std::unique_ptr<Walker> walker;
  };
  struct Tally {
    Work work = 0;
    std::uint64_t runs = 0;
    std::uint64_t steps = 0;
    Questions questions = {};
  };

  Work allowance() const;
  void run_round(std::vector<Tally>& tallies);
  void hunt(std::size_t number, Party& party, Tally& tally);
  void add_up(const std::vector<Tally>& tallies);

  const Model& model_;
  const Configuration start_;
  const unsigned threads_;
  const std::uint64_t seed_;
  const std::function<Lookout&()> make_lookout_;
  std::vector<Party> parties_;  // by thread
  Questions familiar_;

  Work size_of_round_;
  std::uint64_t earlier_hunts_ = 0;
  std::atomic<std::size_t> hunts_that_count_ = 0;
  Work work_ = 0;
  std::atomic<std::uint64_t> runs_ = 0;
  std::atomic<std::uint64_t> steps_ = 0;
};

}  // namespace ravel
