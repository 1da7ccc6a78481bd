#include "semantics/cml/reductions/private_cells.hpp"

namespace ravel::cml {

std::size_t accesses_before_observed(const Thread& stopped, const OwnAccesses& accesses,
                                     const ObservedNames& observed) {
  for (const auto& [variable, count] : accesses.made_before_binding) {
    if (observed.has_variable(variable)) return count;
  }
  return stopped.action.is(action::end) && observed.has_end_of(label_of(stopped.name)) ? accesses.made : 0;
}

}  // namespace ravel::cml
