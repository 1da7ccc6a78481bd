// How results differ from those that a pin holds.
#pragma once

#include <string>
#include <vector>

#include "checker/files/json.hpp"

namespace ravel::regression {

// A line for each difference. What `pin` leaves out is not compared, so a later release may pin more.
// Throws InputError for a member that is no result.
std::vector<std::string> describe_changes(const Json& pin, const Json& results);

// Whether it holds any result at all.
bool pins_results(const Json& pin);

}  // namespace ravel::regression
