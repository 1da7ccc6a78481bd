#include "semantics/toolbus/syntax/durations.hpp"

#include <cmath>

namespace ravel::toolbus {

std::optional<std::int64_t> in_milliseconds(Term seconds) {
  constexpr std::int64_t longest = std::int64_t{1} << 50;
  if (seconds.is_integer() && seconds.as_integer() < longest && seconds.as_integer() > -longest) {
    return seconds.as_integer() * one_second;
  }
  if (seconds.is_real() && std::abs(seconds.as_real()) < longest) return std::llround(seconds.as_real() * one_second);
  return {};
}

std::optional<std::int64_t> constant_duration(const Expr& amount) {
  if (amount.function == nullptr) return in_milliseconds(amount.value);
  const bool is_unit = amount.function->name == "sec" || amount.function->name == "msec";
  if (!is_unit || !amount.args[0].value.is_integer()) return {};
  return in_milliseconds(amount.function->apply({&amount.args[0].value, 1}, amount.span));
}

bool tells_current_time(const Node& node) {
  if (node.kind != Node::Kind::conditional && !node.is(Atom::assign) && node.timers.empty()) return false;
  return reads_current_time(node);
}

std::string duration_text(std::int64_t milliseconds) {
  if (milliseconds % one_second == 0) return std::to_string(milliseconds / one_second) + " s";
  return std::to_string(milliseconds) + " ms";
}

}  // namespace ravel::toolbus
