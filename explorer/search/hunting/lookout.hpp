// What hunts are for. A hunt makes runs, and a Lookout tells what they mean. Each thread has its own.
#pragma once

#include "explorer/search/hunting/walker.hpp"

namespace ravel {

// It charges the walker for what it does itself.
class Lookout {
 public:
  virtual ~Lookout() = default;

  // For the tags and projections. Its `visit` is never called.
  virtual Observer& observer() = 0;

  // The hunts of a round are numbered from 0. What one of them finds may not depend on the others.
  virtual void begin_hunt(std::size_t number) = 0;
  virtual void see_start(Walker& run) = 0;
  // The step has been taken, unless it is a fault that ends the run. It may be taken back afterwards.
  virtual void see_step(Walker& run, const Candidate& step) = 0;
  // Wherever no step is possible, and elsewhere now and then. This may take as long as a pass over the components.
  virtual void inspect(Walker& run, bool has_steps) = 0;
  // May walk, with up to this much work.
  virtual void end_hunt(Walker& run, Work allowance) = 0;

  // Whether this hunt has found all that is wanted, so that it and the later ones can stop.
  virtual bool is_satisfied() const = 0;
};

}  // namespace ravel
