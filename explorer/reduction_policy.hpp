// When reduction is applied, and when it must be taken back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "explorer/worker.hpp"

namespace ravel {

// The cycle proviso, which keeps a cycle of invisible steps from putting the others off for ever. A breadth-first
// search meets it by levels, since every cycle has a step that does not lead to the next level.
enum class Proviso : std::uint8_t {
  some_step_advances,   // every state leads to a fully expanded one: enough for whatever is reachable
  every_step_advances,  // every cycle has a fully expanded state: needed for temporal properties
};

struct ProvisoFailures {
  std::vector<StateId> states;  // to be expanded again, fully
  std::uint64_t steps = 0;      // that they took the first time
};
// The next level is the states from `next_level` on.
ProvisoFailures apply_proviso(Proviso proviso, std::span<const Worker::ReducedStep> steps, const StateStore& states,
                              StateId next_level);

// Says for which levels stubborn sets are sought. It reads only counts of whole levels, which no timing changes.
class ReductionSchedule {
 public:
  bool reduces(std::uint64_t depth, std::uint64_t states_so_far) const;
  void note_level(std::uint64_t states_so_far, std::uint64_t steps_taken, std::uint64_t steps_put_off);

 private:
  std::uint64_t paused_until_ = 0;  // states
  std::uint64_t taken_ = 0;
  std::uint64_t put_off_ = 0;
};

}  // namespace ravel
