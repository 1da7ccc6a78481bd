// Why threads wait for each other.
#pragma once

#include <optional>
#include <span>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/rules/front.hpp"

namespace ravel::esterel {

// [causal-loop] Explains, by a cycle of reads and emissions, why none of these points can move. `emissions` are those
// of the potential. There is no loop if the points only wait for threads that have failed.
std::optional<Fault> causal_loop(const Program& program, Causality causality, std::vector<ExecutionPoint> points,
                                 std::span<const Statement* const> emissions);

}  // namespace ravel::esterel
