// The observation functions `front` and `show_xpans`.
#pragma once

#include <vector>

#include "semantics/esterel/machine/exec.hpp"

namespace ravel::esterel {

// A read that the discipline of the signal memory forbids as yet.
struct BlockedRead {
  SignalId signal;
  Span where;
  bool of_value;
};

// A statement that is to take the next elementary step of its thread.
struct ExecutionPoint {
  const Statement* statement;
  Span where;
  std::vector<BlockedRead> blocked_on;  // empty if it can run
};

// The paper's triple. Its first two sets are `points`.
struct Front {
  std::vector<ExecutionPoint> points;
  std::vector<Span> suspended;
};

// Of a resumption that `exec` has passed over, so that every thread stands before a step or has stopped.
Front front(const Semantics& semantics, const Resumption& resumption, const Memory& memory);

// Of a resumption at the end of an instant: the signal expressions on which `expand` will raise a guard.
std::vector<Span> show_xpans(const Resumption& resumption);

}  // namespace ravel::esterel
