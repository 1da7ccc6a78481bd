// Scripts count time in seconds, and the rules in milliseconds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

inline constexpr std::int64_t one_second = 1000;
inline constexpr std::int64_t start_time = one_second;
inline constexpr std::int64_t never = INT64_MAX;

// Of a number of seconds; nothing if it is no number, or too large.
std::optional<std::int64_t> in_milliseconds(Term seconds);

// Of a literal, or of `sec` or `msec` of one; nothing for any other term.
std::optional<std::int64_t> constant_duration(const Expr& amount);
// The first reading at which a delay is over, or a timeout has passed.
inline std::int64_t turning_point(const Timer& timer, std::int64_t amount) {
  return amount + (timer.is_delay() ? 0 : 1);
}
// Whether the node itself evaluates `current-time`.
bool tells_current_time(const Node& node);

// "10 s", "250 ms"
std::string duration_text(std::int64_t milliseconds);

}  // namespace ravel::toolbus
