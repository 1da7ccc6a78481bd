#include "semantics/cml/reductions/private_cells.hpp"

namespace ravel::cml {

std::size_t accesses_before_observed(const Thread& stopped, const OwnAccesses& accesses,
                                     const ObservedNames& observed) {
  for (const auto& [variable, count] : accesses.made_before_binding) {
    if (observed.has_variable(variable)) return count;
  }
  const bool ends = stopped.action.is(action::end);
  if (ends && observed.has_end_of(label_of(stopped.name))) return accesses.made;
  const bool may_rest = ends || stopped.action.is(action::sync) || stopped.action.is(action::access);
  return may_rest && (observed.has_last_steps() || observed.has_weak_fairness()) ? accesses.made : 0;
}

}  // namespace ravel::cml
