// `--domain auto`: integers that take each side of each comparison in a model's conditions.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/terms/symbolic_terms.hpp"

namespace ravel::symbolic {

// The model's own domain and what had to be added to it, in ascending order. Values that are there already are
// preferred, and then those nearest to zero, so that `N > 1000` adds 1001 and nothing else.
std::vector<std::int64_t> solve_domain(const OpenIntegers& model);

}  // namespace ravel::symbolic
