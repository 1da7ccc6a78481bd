#include "explorer/reduction_schedule.hpp"

namespace ravel {

// Where few steps are put off, looking for stubborn sets costs more than it saves, so it pauses.
void ReductionSchedule::note_level(std::uint64_t states_so_far, std::uint64_t steps_taken,
                                   std::uint64_t steps_put_off) {
  constexpr std::uint64_t enough_to_judge = 20'000;
  taken_ += steps_taken;
  put_off_ += steps_put_off;
  if (taken_ < enough_to_judge) return;
  if (put_off_ * 8 < taken_) paused_until_ = states_so_far * (put_off_ == 0 ? 64 : 16);
  taken_ = put_off_ = 0;
}

}  // namespace ravel
