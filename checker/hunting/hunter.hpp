// Hunts for the checks of a request: when they run, and what comes of them.
#pragma once

#include <deque>

#include "checker/hunting/check_lookout.hpp"
#include "explorer/search/hunting/hunts.hpp"
#include "explorer/search/interludes.hpp"

namespace ravel {

// A check whose search ends within this much work has no hunts, and goes on to the end of the level in which it finds a
// violation. So it has its shortest traces, and all the verdicts of that level.
inline constexpr Work work_of_a_small_search = 20'000'000;

class Hunter final : public Search {
 public:
  struct Result {
    std::size_t check;
    CheckResult result;
  };

  // The arguments must outlive it.
  Hunter(const Model& model, const CheckRequest& request, const Configuration& start);

  // One round. False once hunts alone have had their time.
  bool advance() override;
  Work work() const override { return hunts_.work() + work_of_sequels_; }

  // Runs the rounds that are due beside a search that has come so far, and says whether one of those has left nothing
  // to search for. The answer depends only on the effort and on what `learn` has been told.
  bool has_answers_by(const Effort& effort);
  // Whether they have such an answer, even if the search is to go on for now.
  bool has_answers() const { return answered_at_.has_value(); }
  // What a search has decided needs no hunt.
  void learn(std::size_t check, const CheckResult& result);
  // Works out, in haste, what was caught before a limit of time or memory.
  void finish();

  // Each has been confirmed by the rules.
  std::vector<Result> take_results() { return std::exchange(results_, {}); }
  // If the request collects.
  std::vector<Span> take_executed();
  // Safe on any thread.
  void add_counts(Progress& progress) const { hunts_.add_counts(progress); }

 private:
  Work next_due() const;
  void run_round();
  void empty_bags();
  void settle_catches(bool is_in_haste);
  void settle(Catch& caught, bool is_in_haste);
  CheckRequest request_for_a_sequel() const;
  void search_from(const Bag& bag, CheckRequest request);

  const CheckRequest& request_;
  VerificationPlan plan_;
  KnownFindings known_;
  std::vector<Bag> bags_;  // by hunt of the round
  std::deque<CheckLookout> lookouts_;
  Hunts hunts_;
  std::uint64_t rounds_ = 0;
  Work work_of_sequels_ = 0;

  std::deque<Catch> catches_;  // not yet settled
  std::vector<Result> results_;
  bool has_found_a_violation_ = false;
  // In the search's work.
  Work search_work_ = 0;
  std::optional<Work> answered_at_;  // when the round that left nothing to search for was due
  std::optional<Work> last_news_at_;
};

}  // namespace ravel
