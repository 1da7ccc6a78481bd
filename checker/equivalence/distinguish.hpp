// Why two states are not bisimilar.
#pragma once

#include "checker/equivalence/modal_formula.hpp"
#include "checker/equivalence/refinement.hpp"

namespace ravel::equivalence {

// A formula that holds in `left` and not in `right`, and that cannot tell bisimilar states apart.
// The states must not be bisimilar, and `lts` must be fit for `refine`. Throws ResourceExhausted where the formula
// would be far too large to read.
ModalFormula distinguish(const Lts& lts, State left, State right, Bisimulation kind);

}  // namespace ravel::equivalence
