// Who could release a process, for the check `hang`.
#pragma once

#include "semantics/core/model/waiting.hpp"
#include "semantics/toolbus/loop_heads.hpp"
#include "semantics/toolbus/reductions/footprints.hpp"

namespace ravel::toolbus {

// The keys are the `uses` of future footprints: a snd-msg needs someone who `receives` its arguments.
class BusWaiting : public Waiting {
 public:
  // It only keeps the arguments, which need not be constructed yet.
  BusWaiting(const Program& program, const ReductionPlan& plan)
      : bus_program_(program), bus_plan_(plan), heads_(program) {}

  Ties ties(Term component) const override;
  bool is_pattern(Term key) const override;
  bool may_meet(Term need, Term given) const override;
  std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const override;
  bool is_in_mid_request(TermSpan configuration, Slot stuck) const override {
    return heads_.is_in_mid_request({configuration[stuck]});
  }
  std::vector<Remark> near_misses(TermSpan configuration, Slot stuck) const override;

 private:
  Ties ties_of_process(Process process) const;
  std::vector<Term> future_of(Process process) const;
  void add_wait(const Attempt& attempt, Ties& ties) const;
  void look_beyond_connection(const Attempt& attempt, Ties& ties) const;
  bool may_end_others(Process process) const;

  const Program& bus_program_;
  const ReductionPlan& bus_plan_;
  LoopHeads heads_;
  Memo<bool> may_end_others_;  // by control
};

}  // namespace ravel::toolbus
