// The statements of the manifolds and manners that nothing leads to from `main`.
#pragma once

#include <vector>

#include "semantics/manifold/syntax/kernel/syntax.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold {

std::vector<Span> unused_statements_in(const kernel::Program& program);
std::vector<Span> unused_statements_in(const v1::Program& program);

}  // namespace ravel::manifold
