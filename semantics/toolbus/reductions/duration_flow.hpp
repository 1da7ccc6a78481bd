// Follows the amount of each timer back through variables, to the literals that it comes from.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

// The times that an amount may stand for, in milliseconds.
struct Durations {
  std::vector<std::int64_t> known;
  std::int64_t grain = 0;    // unless it is 0, also any multiple of this
  std::int64_t longest = 0;  // of them all; `never` if that is not known
};

// For each timer of the written scripts.
using DurationFlow = std::unordered_map<const Timer*, Durations>;
DurationFlow follow_durations(const Program& program);

}  // namespace ravel::toolbus
