// The states that one worker has found in a level. It expands them itself in the next, as far as it gets, because the
// terms and subtrees of their successors are mostly in its own core's cache.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "explorer/store/state_store.hpp"

namespace ravel {

class alignas(64) Frontier {
 public:
  explicit Frontier(std::vector<StateRange> ranges) : ranges_(std::move(ranges)) {}

  // Only for its owner.
  std::optional<StateRange> take_first() { return claim() ? std::optional(ranges_[front_++]) : std::nullopt; }
  // For workers that have run out of their own.
  std::optional<StateRange> take_last() { return claim() ? std::optional(ranges_.rbegin()[back_++]) : std::nullopt; }

 private:
  bool claim() { return claimed_++ < ranges_.size(); }

  std::vector<StateRange> ranges_;
  std::atomic<std::size_t> claimed_ = 0;
  std::size_t front_ = 0;
  std::atomic<std::ptrdiff_t> back_ = 0;
};

}  // namespace ravel
