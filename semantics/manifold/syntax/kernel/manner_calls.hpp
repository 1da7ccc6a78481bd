// Which manners each manifold may come to call, and the static checks that follow those calls (A.2.2).
#pragma once

#include <vector>

#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {

// The element and every manner that it may come to call.
std::vector<Index> reachable_elements(const Program& program, Index element);

// Element::manners and the owners of ports must have been filled in.
void check_manner_calls(const Program& program, Diagnostics& diagnostics);

}  // namespace ravel::manifold::kernel
