// The states on a cycle of silent steps are branching bisimilar, and refinement needs them merged first.
#pragma once

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

// The strongly connected components of the silent steps. A silent step never leads to a higher class.
Partition silent_components(const Lts& lts);

}  // namespace ravel::equivalence
