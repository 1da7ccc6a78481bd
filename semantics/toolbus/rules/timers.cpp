#include "semantics/toolbus/rules/timers.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

std::int64_t age_at(Process process, Term site) {
  const TermSpan fields = process.timers().args();
  const auto found = std::ranges::find(fields, site);
  return found == fields.end() ? 0 : found[1].as_integer();
}

bool is_ageing(const Alternative& alternative) {
  const std::vector<Timer>& timers = alternative.node->timers;
  return !timers.empty() && (!timers[0].is_absolute() || alternative.is_timed_by_clock);
}

// Code that is made at run time may ask for a time that the clock cannot show.
void require_on_clock(const Attempt& attempt, const Timer& timer, std::int64_t amount) {
  const Policy& policy = *attempt.program.policy;
  const Process process = attempt.process();
  const std::int64_t span = amount - (timer.is_absolute() ? start_time : 0);
  const bool is_out_of_sight =
      timer.is_absolute() && (!now_of(process) || turning_point(timer, amount) > policy.horizon(process.control()));
  if ((span > 0 && span % policy.clock.tick != 0) || is_out_of_sight) {
    reach_limit(timer.span, "a time that is found at run time does not fit the clock that the script's text gave");
  }
}

// In an amount, current-time is the moment at which the atom was offered.
std::int64_t amount_of(const Attempt& attempt, const Timer& timer) {
  Context offered = attempt.context();
  if (offered.now) offered.now = Term::integer(offered.now.as_integer() - age_of(attempt));
  const Term value = interpret(timer.amount, offered);
  const std::optional<std::int64_t> amount = in_milliseconds(value);
  if (!amount)
    fail(timer.span, std::string(timer.name()) + " needs a number of seconds, but gets " + shown_text(value));
  require_on_clock(attempt, timer, *amount);
  return *amount;
}

// The time that a timer goes by.
std::int64_t reading_of(const Attempt& attempt, const Timer& timer) {
  return timer.is_absolute() ? now_of(attempt.process()).as_integer() : age_of(attempt);
}

template <class Amount>
std::int64_t age_of_expiry_with(const Attempt& attempt, Amount amount_for) {
  std::int64_t latest = 0;
  for (const Timer& timer : attempt.node().timers) {
    const std::int64_t amount = amount_for(timer);
    if (amount == never) return never;
    if (amount >= 0) latest = std::max(latest, amount + (timer.is_delay() ? 0 : attempt.program.policy->clock.tick));
  }
  return latest;
}

}  // namespace

Term timers_of(TermSpan fields) { return fields.size() == 1 && !fields[0] ? Term() : Term::tuple(fields); }

Term with_now(Process process, Term now) {
  Terms fields(process.timers().args());
  fields[0] = now;
  return process.term.with(Process::timers_field, timers_of(fields));
}

std::int64_t age_of(const Attempt& attempt) { return age_at(attempt.process(), attempt.alternative().site); }

// An atom is on offer while its condition holds. One whose condition reads the clock always is.
void for_each_ageing_atom(const Program& program, Process process, const std::function<void(const Attempt&)>& visit) {
  const Point& point = program.point(process);
  for (Index index = 0; point.has_timers && index < point.alternatives.size(); ++index) {
    if (!is_ageing(point.alternatives[index])) continue;
    Attempt attempt(program, process, point, index);
    if (attempt.guard() == Attempt::Guard::holds || attempt.alternative().is_guarded_by_time) visit(attempt);
  }
}

Term with_ages(const Program& program, Process process, Term now,
               const std::function<std::int64_t(const Attempt&)>& new_age) {
  Terms fields{now};
  for_each_ageing_atom(program, process, [&](const Attempt& attempt) {
    const std::int64_t age = new_age(attempt);
    if (age > 0) fields.insert(fields.end(), {attempt.alternative().site, Term::integer(age)});
  });
  return process.term.with(Process::timers_field, timers_of(fields));
}

// An atom in another branch of a merge stays on offer, so its timer runs on (E.5). All others start anew.
Term timers_after(const Attempt& attempt) {
  const Process process = attempt.process();
  Terms fields{now_of(process)};
  for (const Range range : attempt.alternative().beside) {
    for (Index index = range.begin; index < range.end; ++index) {
      const Term site = attempt.point().alternatives[index].site;
      if (const std::int64_t age = age_at(process, site); age > 0)
        fields.insert(fields.end(), {site, Term::integer(age)});
    }
  }
  return timers_of(fields);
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

std::string why_timers_forbid(const Attempt& attempt) {
  const Timer& timer = *forbidding_timer(attempt);
  const std::int64_t amount = amount_of(attempt, timer);
  if (timer.is_delay()) return "it is delayed for another " + duration_text(amount - reading_of(attempt, timer));
  return std::string("it timed out ") + (timer.is_absolute() ? "at " : "after ") + duration_text(amount);
}

std::int64_t age_of_expiry(const Attempt& attempt) {
  try {
    return age_of_expiry_with(attempt, [&](const Timer& timer) { return amount_of(attempt, timer); });
  } catch (const Failure&) {
    // The atom fails as soon as it is tried, unless it lacks only the formals of a call that the clock still forbids.
    return attempt.alternative().is_guarded_by_time ? never : 0;
  }
}

std::int64_t final_age(const Attempt& attempt) {
  if (attempt.alternative().is_timed_by_clock) return never;
  if (!attempt.alternative().may_be_retimed) return age_of_expiry(attempt);
  return age_of_expiry_with(attempt, [&](const Timer& timer) { return attempt.program.policy->longest(timer); });
}

}  // namespace ravel::toolbus
