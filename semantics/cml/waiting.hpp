// Who could release a thread, for the check `hang`.
#pragma once

#include "semantics/cml/plights.hpp"

namespace ravel::cml {

// A thread can be released only by one that knows what it waits on, or that can learn of it from a cell.
class ThreadWaiting {
 public:
  // `machine` is null for Mini-CML.
  ThreadWaiting(const Program& program, const Evaluator& evaluator, const Machine* machine);

  // As in Waiting.
  Ties ties(Term component) const;
  std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const;
  bool is_in_mid_request(TermSpan configuration, Slot stuck) const;
  std::vector<Remark> near_misses(TermSpan configuration, Slot stuck) const;

  const Rounds& rounds() const { return rounds_; }

 private:
  bool may_exit(Term value) const;

  const Program& program_;
  const Evaluator& evaluator_;
  Rounds rounds_;
  std::vector<bool> exits_;  // by function: whether its code may lead to OS.Process.exit. Empty if nothing does.
  TermCache known_exits_;
};

}  // namespace ravel::cml
