// Scripts count time in seconds, and the rules in milliseconds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "semantics/core/terms/term.hpp"

namespace ravel::toolbus {

inline constexpr std::int64_t one_second = 1000;
inline constexpr std::int64_t start_time = one_second;
inline constexpr std::int64_t no_horizon = INT64_MAX;

// Of a number of seconds; nothing if it is no number, or too large.
std::optional<std::int64_t> in_milliseconds(Term seconds);

// "10 s", "250 ms"
std::string duration_text(std::int64_t milliseconds);

}  // namespace ravel::toolbus
