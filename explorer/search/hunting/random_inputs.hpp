// The inputs of a reactive program, drawn for one instant at a time.
//
// With a fair coin for each, no run would hold a button down for a hundred instants, or keep a reset away for as long.
// So each input has its own frequency, and keeps it for a stretch of the run (swarm testing).
#pragma once

#include <vector>

#include "explorer/search/hunting/random.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel {

class RandomInputs {
 public:
  explicit RandomInputs(const Reactive& program);

  void begin_run(Random& random);
  // It respects the relations, and its values are from the domains.
  Stimulus draw(Random& random);
  // How many passes over the inputs the draws have taken since this was last asked.
  std::size_t take_passes() { return std::exchange(passes_, 0); }

 private:
  struct Input {
    std::size_t signal;
    bool is_valued;
    std::uint32_t sixteenths = 0;  // of the instants in which it is present
    Term value = {};
  };

  void choose_frequencies(Random& random);
  void choose_values(Random& random);
  Stimulus nearest_allowed(const Stimulus& wanted, Random& random);

  const Reactive& program_;
  std::vector<Input> inputs_;
  bool has_values_ = false;
  bool is_one_at_a_time_ = false;
  std::uint32_t life_of_frequencies_ = 1;  // in instants, on average
  std::uint32_t life_of_values_ = 1;
  std::uint64_t seed_ = 0;  // for sensors and host code
  std::size_t passes_ = 0;
};

}  // namespace ravel
