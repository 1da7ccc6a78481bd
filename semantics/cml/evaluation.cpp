#include "semantics/cml/evaluation.hpp"

#include "semantics/cml/reductions/dead_values.hpp"
#include "semantics/cml/reductions/private_cells.hpp"

namespace ravel::cml {

CompiledEvaluator::CompiledEvaluator(const Program& program, const Settings& settings, const ObservedNames& observed,
                                     const ReductionSet& reductions)
    : layout_(program, reductions.has(dead_values) ? live_registers(program) : RegistersByAddress()),
      machine_(program, layout_, settings),
      lookahead_(machine_),
      observed_(observed),
      has_private_cells_(reductions.has(private_cells)) {
  if (reductions.has(tail_doit)) tail_doit_.emplace(observed);
}

template <class Run>
ActiveThread CompiledEvaluator::evaluate(ActiveThread self, Run run) const {
  OwnAccesses no_accesses;
  return finished(has_private_cells_ ? with_private_cells(std::move(self), observed_, run)
                                     : run(std::move(self), no_accesses));
}

ActiveThread CompiledEvaluator::finished(ActiveThread stopped, bool is_first_effect) const {
  const Term next = stopped.thread.action;
  if (!next.is(action::run) && !next.is(action::own_access)) return stopped;
  const std::optional<QuietEnd> rest = lookahead_.quiet_end(stopped);
  if (rest) stopped.thread.action = action::run(next[0], unit());
  if (rest && tail_doit_) stopped = tail_doit_->applied_to(std::move(stopped), *rest, is_first_effect, *this);
  lookahead_.label_exports(stopped);
  return stopped;
}

ActiveThread CompiledEvaluator::begin() const { return finished(machine_.begin(), true); }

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
