// Finds what the rules need to know of a script as a whole.
#pragma once

#include <memory>
#include <vector>

#include "semantics/toolbus/analysis/facts.hpp"
#include "semantics/toolbus/analysis/settings.hpp"

namespace ravel::toolbus {

// Also gives messages their keys and marks the variables that hold ids.
Facts analyse(const std::vector<std::unique_ptr<Script>>& scripts, const Settings& settings);

}  // namespace ravel::toolbus
