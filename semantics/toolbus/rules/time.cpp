#include "semantics/toolbus/rules/time.hpp"

#include <algorithm>
#include <utility>

#include "semantics/toolbus/rules/futures.hpp"

namespace ravel::toolbus {
namespace {

Term timers_of(TermSpan fields) { return fields.size() == 1 && !fields[0] ? Term() : Term::tuple(fields); }

std::int64_t age_of(Process process, Term site) {
  const TermSpan fields = process.timers().args();
  const auto found = std::ranges::find(fields, site);
  return found == fields.end() ? 0 : found[1].as_integer();
}

std::int64_t amount_of(const Attempt& attempt, const Timer& timer) {
  const Term value = interpret(timer.amount, attempt.context());
  const std::optional<std::int64_t> amount = in_milliseconds(value);
  if (!amount)
    fail(timer.span, std::string(timer.name()) + " needs a number of seconds, but gets " + shown_text(value));
  const std::int64_t unit = attempt.program.facts.time_unit;
  const std::int64_t span = *amount - (timer.is_absolute() ? start_time : 0);
  const bool is_out_of_sight =
      timer.is_absolute() &&
      (!attempt.context().now || *amount > attempt.program.futures().horizon(attempt.process().control()));
  if (unit == 0 || (span > 0 && span % unit != 0) || is_out_of_sight) {
    reach_limit(timer.span, "a time that is found at run time does not fit the clock that the script's text gave");
  }
  return *amount;
}

// The time that a timer goes by.
std::int64_t reading_of(const Attempt& attempt, const Timer& timer) {
  return timer.is_absolute() ? attempt.context().now.as_integer()
                             : age_of(attempt.process(), attempt.alternative().site);
}

const Timer* forbidding_timer(const Attempt& attempt) {
  const Timer* found = nullptr;
  for (const Timer& timer : attempt.node().timers) {
    const std::int64_t amount = amount_of(attempt, timer);
    const std::int64_t reading = reading_of(attempt, timer);
    if (timer.is_delay() ? reading < amount && found == nullptr : reading > amount) found = &timer;
  }
  return found;
}

// Whether the atom's being on offer for longer could ever matter.
bool is_ageing(const Attempt& attempt, std::int64_t age) {
  try {
    return std::ranges::any_of(attempt.node().timers, [&](const Timer& timer) {
      return timer.is_delay() ? age < amount_of(attempt, timer) : age <= amount_of(attempt, timer);
    });
  } catch (const Failure&) {
    return false;  // the atom fails as soon as it is tried
  }
}

Term next_now(const Program& program, Process process) {
  const Term now = now_of(process);
  if (!now) return now;
  const std::int64_t horizon = program.futures().horizon(process.control());
  const std::int64_t next = std::min(now.as_integer() + program.facts.time_unit, horizon);
  if (horizon == no_horizon && (next - 1) / one_second >= program.settings.max_time) {
    reach_limit({}, "time passes " + std::to_string(program.settings.max_time) + " s (--max-time)");
  }
  return Term::integer(next);
}

// A process that waits for its monitor has nothing on offer yet.
Term one_unit_later(const Program& program, Process process) {
  const Point& point = program.point(process);
  Terms fields{next_now(program, process)};
  for (Index index = 0; point.has_timers && index < point.alternatives.size(); ++index) {
    const Alternative& alternative = point.alternatives[index];
    if (alternative.node->timers.empty() || alternative.node->timers[0].is_absolute()) continue;
    Attempt attempt(program, process, point, index);
    if (attempt.guard() != Attempt::Guard::holds && !alternative.is_guarded_by_time) continue;  // it is not on offer
    std::int64_t age = age_of(process, alternative.site);
    if (!process.self().duties() && is_ageing(attempt, age)) age += program.facts.time_unit;
    if (age > 0) fields.insert(fields.end(), {alternative.site, Term::integer(age)});
  }
  return process.term.with(Process::timers_field, timers_of(fields));
}

// Whether time alone may make one of its atoms possible.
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

Term now_as_seen_from(const Program& program, Term control, Term now) {
  if (!now) return now;
  const std::int64_t horizon = program.futures().horizon(control);
  return horizon == 0 ? Term() : Term::integer(std::min(now.as_integer(), horizon));
}

}  // namespace

Term timers_at_start(const Program& program, Term control, Term now) {
  return timers_of(Terms{now_as_seen_from(program, control, now)});
}

// An atom in another branch of a merge stays on offer, so its timer runs on (E.5). All others start anew.
Term timers_after(const Attempt& attempt) {
  const Process process = attempt.process();
  Terms fields{now_as_seen_from(attempt.program, attempt.alternative().next.control, now_of(process))};
  const std::vector<Alternative>& all = attempt.point().alternatives;
  for (Index index = 0; index < all.size() && !attempt.alternative().beside.empty(); ++index) {
    const std::int64_t age = age_of(process, all[index].site);
    if (age > 0 &&
        std::ranges::any_of(attempt.alternative().beside, [&](Range range) { return range.contains(index); })) {
      fields.insert(fields.end(), {all[index].site, Term::integer(age)});
    }
  }
  return timers_of(fields);
}

bool timers_allow(const Attempt& attempt) { return forbidding_timer(attempt) == nullptr; }

std::string why_timers_forbid(const Attempt& attempt) {
  const Timer& timer = *forbidding_timer(attempt);
  const std::int64_t amount = amount_of(attempt, timer);
  if (timer.is_delay()) return "it is delayed for another " + duration_text(amount - reading_of(attempt, timer));
  return std::string("it timed out ") + (timer.is_absolute() ? "at " : "after ") + duration_text(amount);
}

bool only_counts_time(const Program& program, TermSpan configuration) {
  return program.facts.has_endless_clock && std::ranges::none_of(configuration, [&](Term component) {
           return is<Process>(component) && waits_for_time(program, {component});
         });
}

// [time-trans] A tick that changes nothing is no step.
void pass_time(const Program& program, TermSpan configuration, GlobalTransitions& out) {
  Configuration next(configuration);
  bool changes = false;
  for (Term& component : next) {
    if (!is<Process>(component)) continue;
    const Term later = program.ticks.get(component, {}, [&] { return one_unit_later(program, {component}); });
    changes |= std::exchange(component, later) != later;
  }
  if (changes) out.step(next, label_of_tick);
}

}  // namespace ravel::toolbus
