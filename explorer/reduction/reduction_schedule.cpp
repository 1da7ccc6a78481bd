#include "explorer/reduction/reduction_schedule.hpp"

namespace ravel {

// Where few steps are deferred, looking for stubborn sets costs more than it saves, so it pauses.
void ReductionSchedule::note_level(std::uint64_t states_so_far, std::uint64_t steps_taken,
                                   std::uint64_t steps_deferred) {
  constexpr std::uint64_t enough_to_judge = 20'000;
  taken_ += steps_taken;
  deferred_ += steps_deferred;
  if (taken_ < enough_to_judge) return;
  if (deferred_ * 8 < taken_) paused_until_ = states_so_far * (deferred_ == 0 ? 64 : 16);
  taken_ = deferred_ = 0;
}

}  // namespace ravel
