#include "semantics/esterel/controller.hpp"

#include <fmt/format.h>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {
namespace {

std::string action_text(const Program& program, const Step& step) {
  if (step.error) return "fails";
  switch (step.rule) {
    case RuleName::exec_if_true:
      return "the condition is true";
    case RuleName::exec_if_false:
      return "the condition is false";
    case RuleName::exec_present_then:
      return "present";
    case RuleName::exec_present_else:
      return "absent";
    case RuleName::exec_call:
      return "call the host";
    case RuleName::exec_assign:
      return fmt::format("{} := {}", program.cells[step.writes.front().first].name,
                         to_text(step.writes.front().second));
    default:
      break;
  }
  const Signal& signal = program.signals[step.by->signal];
  const std::string value = step.writes.empty() ? "" : "(" + to_text(step.writes.front().second) + ")";
  return (signal.role == Signal::Role::trap ? "signal " : "emit ") + signal.name + value;
}

void describe_signal(const Rewriting& instant, SignalId id, const SignalState& state, Moment& moment) {
  const Program& program = instant.context().program;
  const Signal& signal = program.signals[id];
  const bool is_given = instant.record().has(id, status::given);
  const bool is_present = state.is_emitted || is_given;
  if (signal.role == Signal::Role::trap || id == tick_signal || (!is_present && !state.is_settled)) return;
  const Term value = is_given && signal.type != nullptr ? instant.record().cells[signal.emitted] : state.value;
  if (signal.role == Signal::Role::sensor && !value) return;
  const std::string text = value ? to_text(value) : is_present ? "present" : "absent";
  moment.signals.push_back({program.qualified_name(signal.instance, signal.name), text});
}

void describe_scopes(const Rewriting& instant, Stat stat, Moment& moment) {
  check_resources();
  const Program& program = instant.context().program;
  const Memory locals = unclose({}, stat);
  for (const auto& [id, state] : locals.signals) describe_signal(instant, id, state, moment);
  for (const auto& [id, value] : locals.variables) {
    const Cell& cell = program.cells[id];
    if (!value || cell.role != Cell::Role::variable) continue;
    moment.variables.push_back({program.qualified_name(cell.instance, cell.name), to_text(value)});
  }
  for (const Stat part : stat.under_way()) {
    if (!is_over(program, part)) describe_scopes(instant, part, moment);
  }
}

// Describes the moment, and returns the points that can run.
std::vector<ExecutionPoint> observe_moment(const Rewriting& instant, Moment& moment) {
  Front found = front(instant.context(), instant.program());
  moment.suspended = std::move(found.suspended);
  std::vector<ExecutionPoint> ready;
  for (const ExecutionPoint& point : found.points) {
    for (const BlockedRead& read : point.blocked_on) {
      const std::string& name = instant.context().program.signals[read.signal].name;
      moment.blocked.push_back({(read.of_value ? "?" : "") + name, read.where});
    }
    if (!point.blocked_on.empty() || point.has_failed) continue;
    moment.ready.push_back(point.where);
    ready.push_back(point);
  }
  describe_scopes(instant, instant.program(), moment);
  return ready;
}

}  // namespace

InstantInside step_through(Rewriting& instant, std::span<const std::size_t> choices) {
  InstantInside inside;
  Schedule schedule{.is_restricted = true};
  instant.run(schedule);
  for (std::size_t count = 0;; ++count) {
    Moment& moment = inside.moments.emplace_back();
    const std::vector<ExecutionPoint> ready = observe_moment(instant, moment);
    if (ready.empty()) break;
    const ExecutionPoint& point = ready[count < choices.size() ? choices[count] % ready.size() : 0];
    moment.taken = point.where;
    schedule.only = point.statement;
    instant.run(schedule, [&](const Step& step) {
      if (!step.is_elementary) return;
      schedule.only = nullptr;
      moment.rule = static_cast<RuleId>(step.error ? RuleName::normal_loop : step.rule);
      moment.action = action_text(instant.context().program, step);
    });
  }
  if (const std::optional<Stat> next = next_instant(instant.context(), instant.program())) {
    inside.guards = show_xpans(instant.context().program, *next);
  }
  return inside;
}

}  // namespace ravel::esterel
