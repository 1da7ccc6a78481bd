// What a property reads at the end of an instant.
#pragma once

#include "semantics/esterel/probes.hpp"
#include "semantics/esterel/rules/environment.hpp"

namespace ravel::esterel {

// The values of all lives of the probe's subjects that the instant has set or that go on, as `several` if they differ.
// No term if there is none, or if the state after the instant says it all.
Term reading_of(const Program& program, const Probe& probe, const Reaction& reaction);

}  // namespace ravel::esterel
