#include "explorer/search/interludes.hpp"

#include <algorithm>

namespace ravel {

void Interludes::begin_level(std::uint64_t width, std::optional<Work> horizon) {
  width_ = width;
  expected_ = before_level_ + width * work_of_a_state_;
  horizon_ = horizon ? std::optional(before_level_ + *horizon) : std::nullopt;
}

void Interludes::pause() {
  constexpr Work between_pauses = Work{1} << 17U;
  const std::lock_guard lock(mutex_);
  if (is_abandoned_) throw LevelAbandoned();
  if (done_ < next_) return;
  call(std::min(done_.load(), horizon_.value_or(UINT64_MAX)));
  next_ = done_ + between_pauses;
}

void Interludes::reach_horizon() {
  if (horizon_) call(*horizon_);
}

void Interludes::end_level() {
  call(done_);
  work_of_a_state_ = (done_ - before_level_) / width_;
  before_level_ = done_;
}

void Interludes::call(Work done) {
  if (!interlude_ || interlude_({done, expected_})) return;
  is_abandoned_ = true;
  throw LevelAbandoned();
}

}  // namespace ravel
