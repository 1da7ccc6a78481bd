// Signs that a verdict may not mean what the user thinks.
#pragma once

#include <deque>
#include <vector>

#include "checker/safety/monitor.hpp"

namespace ravel {

// Some warnings need a complete search, since they say that something never happens.
std::vector<Diagnostic> warnings_after(const VerificationPlan& plan, const std::deque<Monitor>& monitors,
                                       bool is_complete);

Diagnostic vacuous_premise(const Formula& premise);

}  // namespace ravel
