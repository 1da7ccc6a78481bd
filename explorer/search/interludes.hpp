// Pauses in a breadth-first search, in which other work can be done and the search can be called off.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

#include "explorer/search/work.hpp"

namespace ravel {

struct Effort {
  Work done = 0;
  Work expected = 0;  // once the present level has ended, going by the one before

  bool is_bound_to_reach(Work work) const { return done >= work || expected >= work; }
};

// It is called at the end of each level with figures that no timing changes, and within a level with any amount of work
// up to that. Then it may be on any worker's thread and within a rule, and the other workers soon wait for it.
// If it returns false, the level is abandoned.
using Interlude = std::function<bool(const Effort&)>;

struct LevelAbandoned {};

class Interludes {
 public:
  explicit Interludes(Interlude interlude) : interlude_(std::move(interlude)) {}

  bool are_wanted() const { return bool(interlude_); }
  Effort before_level() const { return {before_level_, expected_}; }

  // Until the level ends, the interlude is told of at most `horizon` more work.
  void begin_level(std::uint64_t width, std::optional<Work> horizon);
  // These throw LevelAbandoned. Only `add` is for workers.
  void add(Work work) {
    if (done_.fetch_add(work, std::memory_order_relaxed) + work >= next_.load(std::memory_order_relaxed)) pause();
  }
  void reach_horizon();
  void end_level();

 private:
  void pause();
  void call(Work done);

  Interlude interlude_;
  std::atomic<Work> done_ = 0;
  std::atomic<Work> next_ = 0;  // the work at which to pause
  std::mutex mutex_;
  bool is_abandoned_ = false;

  Work before_level_ = 0;
  Work expected_ = 0;
  std::optional<Work> horizon_;
  std::uint64_t width_ = 1;
  Work work_of_a_state_ = 0;  // in the level before
};

}  // namespace ravel
