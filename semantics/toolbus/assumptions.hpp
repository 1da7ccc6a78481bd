// What a verdict on an open script rests on.
#pragma once

#include <string>
#include <vector>

#include "semantics/toolbus/reductions/reducer.hpp"

namespace ravel::toolbus {

std::vector<std::string> assumptions_of(const Program& program, const ReductionPlan& plan, bool looks_for_hangs);

}  // namespace ravel::toolbus
