// The parts of a script that a run may reach, as far as its text alone can tell.
#pragma once

#include <span>
#include <vector>

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// For each node, false if nothing leads to it from toolbus(...) or from the definitions `models`. That covers unused
// definitions, what follows `delta` or an endless loop, and what stands under `if false`.
std::vector<bool> live_nodes(const Script& script, std::span<const Index> models);

}  // namespace ravel::toolbus
