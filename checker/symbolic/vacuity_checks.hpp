// Signs that a proof may not mean what the user thinks.
#pragma once

#include <cstddef>
#include <vector>

#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

class Doubts {
 public:
  // Before the system has grown.
  Doubts(TransitionSystem& system, const CheckRequest& request);

  std::vector<Diagnostic> warnings() const;

 private:
  struct Doubt {
    std::size_t target;
    bool arises_if_hit;  // else if the complete system has no path that hits it
    Remark remark;
  };

  void gather(const Formula& formula);

  TransitionSystem& system_;
  std::vector<Doubt> doubts_;
  std::vector<const Expression*> probes_;
};

}  // namespace ravel::symbolic
