// The results that an .expected file pins.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "checker/files/json.hpp"
#include "cli/command.hpp"

namespace ravel::cli {

// Checks and explores the model of `invocation`, and returns the members of its .expected file.
// None of them depends on threads or term ids. Null if the graph outgrows `give_up_at` states.
// Throws ResourceExhausted after Ctrl-C.
Json measure_results(Invocation& invocation, std::uint64_t give_up_at);

// A line for each difference. What `expected` leaves out is not compared, so a later release may pin more.
// Throws InputError for a member that is no result.
std::vector<std::string> describe_changes(const Json& expected, const Json& results);

// Whether it holds any result at all.
bool pins_results(const Json& expected);

}  // namespace ravel::cli
