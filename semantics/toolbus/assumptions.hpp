// What a verdict on an open script rests on.
#pragma once

#include <string>
#include <vector>

#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

std::vector<std::string> assumptions_of(const Program& program);

}  // namespace ravel::toolbus
