// When stubborn sets are sought.
#pragma once

#include <cstdint>

namespace ravel {

// It reads only counts of whole levels, which no timing changes.
class ReductionSchedule {
 public:
  bool reduces(std::uint64_t states_so_far) const { return states_so_far >= paused_until_; }
  void note_level(std::uint64_t states_so_far, std::uint64_t steps_taken, std::uint64_t steps_deferred);

 private:
  std::uint64_t paused_until_ = 0;  // states
  std::uint64_t taken_ = 0;
  std::uint64_t deferred_ = 0;
};

}  // namespace ravel
