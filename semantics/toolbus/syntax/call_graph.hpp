// Which definitions call and create which.
#pragma once

#include <span>
#include <vector>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// Sets Script::callees_first, and refuses recursive calls (5.1).
void order_definitions(Script& script, Diagnostics& diagnostics);

// The definitions that a call or a `create` may start: through a variable, all with as many formals.
std::vector<Index> targets_of(const Script& script, const Node& node);

// For each node, whether one run might execute it any number of times. `repeated` are such definitions.
std::vector<bool> repeatable_nodes(const Script& script, std::span<const Index> repeated);

// This definition first, then all that it may call.
std::vector<Index> called_from(const Script& script, Index definition);

}  // namespace ravel::toolbus
