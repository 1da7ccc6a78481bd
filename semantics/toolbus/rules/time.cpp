#include "semantics/toolbus/rules/time.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

void require_within_max_time(const Program& program, std::int64_t time) {
  if ((time - 1) / one_second < program.settings.max_time) return;
  reach_limit({}, "time passes " + std::to_string(program.settings.max_time) + " s (--max-time)");
}

Term next_now(const Program& program, Process process) {
  if (!now_of(process)) return {};
  const std::int64_t next = now_of(process).as_integer() + program.policy->clock.tick;
  if (program.policy->horizon(process.control()) == never) require_within_max_time(program, next);
  return Term::integer(next);
}

// A process that waits for its monitor has nothing on offer yet.
std::int64_t next_age(const Attempt& attempt) {
  const std::int64_t age = age_of(attempt);
  if (attempt.process().self().duties()) return age;
  const std::int64_t next = age + attempt.program.policy->clock.tick;
  const bool has_no_end = attempt.alternative().may_be_retimed && final_age(attempt) == never;
  if (has_no_end && age >= age_of_expiry(attempt)) require_within_max_time(attempt.program, next);
  return next;
}

}  // namespace

Label label_of_tick(const Program& program) {
  Label label = label_of(RuleName::time_trans, clock_name, tick_request);
  label.duration = program.policy->clock.tick;
  return label;
}

Term interest_in_time(const Program& program, Process process) {
  bool is_running = now_of(process) && now_of(process).as_integer() < program.policy->horizon(process.control());
  bool is_endless = false;
  if (!process.self().duties()) {
    for_each_ageing_atom(program, process, [&](const Attempt& attempt) {
      const std::int64_t last = final_age(attempt);
      is_running |= age_of(attempt) < last;
      is_endless |= last == never;
    });
  }
  return is_endless ? interest::for_ever : is_running ? interest::for_a_while : interest::none;
}

bool waits_for_time(const Program& program, Process process) {
  const Point& point = program.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    if (point.alternatives[index].is_guarded_by_time) return true;
    if (point.alternatives[index].node->timers.empty()) continue;
    Attempt attempt(program, process, point, index);
    try {
      const Timer* timer = attempt.conditions_hold() ? forbidding_timer(attempt) : nullptr;
      if (timer != nullptr && timer->is_delay()) return true;
    } catch (const Failure&) {
      return true;
    }
  }
  return false;
}

Term one_tick_later(const Program& program, Process process) {
  return with_ages(program, process, next_now(program, process), next_age);
}

// [time-trans]
Configuration pass_time(const Program& program, TermSpan configuration) {
  Configuration next(configuration);
  for (Term& component : next) {
    if (is<Process>(component)) component = program.policy->one_tick_later({component});
  }
  return next;
}

}  // namespace ravel::toolbus
