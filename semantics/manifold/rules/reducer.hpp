// The parameter by which reductions act on what the rules give. This base class changes nothing, and is the paper.
#pragma once

#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

class Reducer {
 public:
  virtual ~Reducer() = default;

  // Of a new instance, given those that its name has. The rules remove no instance, so this one is fresh for ever.
  virtual Index next_ordinal(const std::vector<Index>& taken) const {
    return taken.empty() ? 0 : std::ranges::max(taken) + 1;
  }

  virtual void after_listing(const Process& /*process*/, std::vector<Move>& /*moves*/) const {}
  // It may read no process other than the mover and those that the rule has touched.
  virtual void after_rule(Transition& /*step*/) const {}
  virtual void after_observing(Process& /*observer*/) const {}
  virtual void after_step(Configuration& /*next*/) const {}
  virtual void after_labelling(Label& /*label*/, TermSpan /*next*/) const {}
  // Whether `after_step` can have anything to do when a process changes so. It spares the machine the asking.
  virtual bool may_leave_garbage(const Process& /*before*/, const std::vector<Pid>& /*its_references*/,
                                 const Process& /*after*/) const {
    return false;
  }
  // Whether the mover's own state shows that both ends of one of its streams live. `cause` is the occurrence that it
  // is handling.
  virtual bool has_live_ends(const Process& /*mover*/, const Connection& /*stream*/,
                             const Occurrence& /*cause*/) const {
    return false;
  }
};

}  // namespace ravel::manifold
