#include "semantics/cml/evaluation.hpp"

#include "semantics/cml/reductions/dead_values.hpp"
#include "semantics/cml/reductions/private_cells.hpp"

namespace ravel::cml {

CompiledEvaluator::CompiledEvaluator(const Program& program, const Settings& settings, const ObservedNames& observed,
                                     const ReductionSet& reductions)
    : layout_(program, reductions.has(dead_values) ? live_registers(program) : RegistersByAddress()),
      machine_(program, layout_, settings),
      observed_(observed),
      has_private_cells_(reductions.has(private_cells)) {
  if (reductions.has(tail_doit)) tail_doit_.emplace(machine_, observed);
}

template <class Run>
ActiveThread CompiledEvaluator::evaluate(ActiveThread self, Run run) const {
  OwnAccesses no_accesses;
  return past_doit(has_private_cells_ ? with_private_cells(std::move(self), observed_, run)
                                      : run(std::move(self), no_accesses));
}

ActiveThread CompiledEvaluator::past_doit(ActiveThread stopped, bool is_first_effect) const {
  if (!tail_doit_ || !stopped.thread.action.is(action::run)) return stopped;
  return tail_doit_->applied_to(std::move(stopped), is_first_effect, *this);
}

ActiveThread CompiledEvaluator::begin() const { return past_doit(machine_.begin(), true); }

ActiveThread CompiledEvaluator::start(ActiveThread blank, Term function, Term argument) const {
  return evaluate(std::move(blank), [&](ActiveThread self, OwnAccesses& accesses) {
    return machine_.start(std::move(self), function, argument, accesses);
  });
}

ActiveThread CompiledEvaluator::resume(ActiveThread stopped, const Match& match, Term value) const {
  return evaluate(std::move(stopped), [&](ActiveThread self, OwnAccesses& accesses) {
    return machine_.resume(std::move(self), match, value, accesses);
  });
}

}  // namespace ravel::cml
