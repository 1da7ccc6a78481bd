// Why an instant cannot be completed.
#pragma once

#include <span>

#include "semantics/esterel/machine/exec.hpp"

namespace ravel::esterel {

// [causal-loop] Explains a resumption in which every thread that has not stopped waits for a signal, by a cycle of
// reads and emissions. `emissions` are those of its potential.
Fault causal_loop(const Semantics& semantics, const Resumption& resumption, const Memory& memory,
                  std::span<const Statement* const> emissions);

}  // namespace ravel::esterel
