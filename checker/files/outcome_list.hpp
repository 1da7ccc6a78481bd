// Outcomes, as reports and pins list them.
#pragma once

#include <span>

#include "checker/files/json.hpp"
#include "checker/safety/outcomes.hpp"

namespace ravel {

Json outcome_list_json(std::span<const Outcome> outcomes);

}  // namespace ravel
