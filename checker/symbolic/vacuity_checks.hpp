// Signs that a proof may not mean what the user thinks.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

class VacuityChecks {
 public:
  // Before the system has grown.
  VacuityChecks(TransitionSystem& system, const CheckRequest& request);

  std::vector<Diagnostic> warnings() const;

 private:
  struct Check {
    std::size_t target;
    bool arises_if_hit;  // else if the complete system has no path that hits it
    Remark remark;
  };

  void gather(const Formula& formula);

  TransitionSystem& system_;
  std::vector<Check> checks_;
  std::deque<Formula> parts_;  // of the targets
};

}  // namespace ravel::symbolic
