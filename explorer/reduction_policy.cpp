#include "explorer/reduction_policy.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cmath>

namespace ravel {

ProvisoFailures apply_proviso(Proviso proviso, std::span<const Worker::ReducedStep> steps, const StateStore& states,
                              StateId next_level) {
  boost::unordered_flat_set<Root> ahead(states.size() - next_level);
  for (StateId state = next_level; state < states.size(); ++state) ahead.insert(states[state]);
  ProvisoFailures failures;
  while (!steps.empty()) {
    const StateId source = steps.front().source;
    std::size_t count = 0;
    std::size_t advancing = 0;
    for (; count < steps.size() && steps[count].source == source; ++count)
      advancing += ahead.count(steps[count].target);
    if (advancing < (proviso == Proviso::some_step_advances ? 1 : count)) {
      failures.states.push_back(source);
      failures.steps += count;
    }
    steps = steps.subspan(count);
  }
  return failures;
}

// An endless invisible computation closes no cycle, so the proviso never stops it. The other processes get their turn
// in the levels 256, 1024, 2304 and so on, which are expanded fully.
bool ReductionSchedule::reduces(std::uint64_t depth, std::uint64_t states_so_far) const {
  const auto root = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(depth)));
  const bool is_everyones_turn = depth > 0 && root * root == depth && root % 16 == 0;
  return !is_everyones_turn && states_so_far >= paused_until_;
}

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
