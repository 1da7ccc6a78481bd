// One run, with each step chosen at random.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <span>

#include "checker/traces/endings.hpp"

namespace ravel {

// A seed gives the same choices on every machine.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  // An index into `steps`, which is not empty. A step that meets a limit is taken only if there is no other.
  std::size_t pick(std::span<const Successor> steps);
  std::uint64_t roll() { return engine_(); }

 private:
  std::mt19937_64 engine_;
};

struct RunResult {
  std::uint64_t seed = 0;
  Configuration last;
  std::uint64_t steps = 0;
  TraceEnd end = TraceEnd::open;    // `open` after `max_steps`
  std::optional<Fault> fault = {};  // Ctrl-C and a lack of memory are limits too
  // Of a run that went on behind a step that failed. That step decides `end` and `fault`.
  struct Aftermath {
    std::uint64_t failed_step;  // the first one, counted from 1
    TraceEnd end;               // what came of the rest
  };
  std::optional<Aftermath> aftermath = {};

  bool leaves_a_deadlock() const { return (aftermath ? aftermath->end : end) == TraceEnd::deadlock; }
};

using StepObserver = std::function<void(const Configuration& before, const Successor& step)>;

RunResult run_at_random(const Program& program, std::uint64_t seed, std::uint64_t max_steps,
                        const StepObserver& observe);

}  // namespace ravel
