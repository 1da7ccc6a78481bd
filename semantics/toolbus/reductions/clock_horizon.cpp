#include "semantics/toolbus/reductions/clock_horizon.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {
namespace {

std::int64_t horizon_of_node(const Node& node, const DurationFlow& durations) {
  if (tells_current_time(node)) return never;
  std::int64_t horizon = 0;
  for (const Timer& timer : node.timers) {
    if (!timer.is_absolute()) continue;
    const Durations& times = durations.at(&timer);
    if (times.grain != 0) return never;
    horizon = std::max(horizon, start_time);
    for (const std::int64_t time : times.known) horizon = std::max(horizon, turning_point(timer, time));
  }
  return horizon;
}

}  // namespace

Horizons horizons_of(const Program& program, const DurationFlow& durations, std::int64_t tick) {
  Horizons horizons;
  for (const auto& script : program.scripts()) {
    for (const Node& node : script->nodes) {
      const std::int64_t horizon = horizon_of_node(node, durations);
      if (horizon == 0 || (horizon == never && !program.facts.may_run(*script, node))) continue;
      horizons[&node] = horizon == never ? never : horizon + (tick - (horizon - start_time) % tick) % tick;
    }
  }
  return horizons;
}

Term within_horizon(Process process, std::int64_t horizon) {
  if (now_of(process).as_integer() <= horizon) return process.term;
  return with_now(process, horizon == 0 ? Term() : Term::integer(horizon));
}

}  // namespace ravel::toolbus
