#include "semantics/toolbus/reductions/capped_ages.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {
namespace {

// Added to an age that has stopped while its amount may still change, which is then known only as a lower bound.
constexpr std::int64_t at_least = std::int64_t{1} << 61;

std::int64_t capped_age(const Attempt& attempt) {
  const std::int64_t age = age_of(attempt);
  const std::int64_t cap = final_age(attempt);
  const bool may_change = attempt.alternative().may_be_retimed;
  if (age < at_least && (age < cap || !may_change)) return std::min(age, cap);
  const std::int64_t known = age >= at_least ? age - at_least : cap;
  if (age_of_expiry(attempt) > known) {
    reach_limit(attempt.node().span, "another branch makes this timer longer than " +
                                         std::to_string(attempt.program.settings.max_time) + " s (--max-time)");
  }
  return may_change && cap > 0 ? at_least + cap : cap;
}

}  // namespace

std::int64_t longest_amount(const Program& program, const Durations& times) {
  if (times.longest != never) return times.longest;
  std::int64_t longest =
      in_milliseconds(Term::integer(std::max<std::int64_t>(program.settings.max_time, 1))).value_or(never);
  for (const std::int64_t time : times.known) longest = std::max(longest, time);
  return longest;
}

Term with_capped_ages(const Program& program, Process process) {
  if (!has_ages(process)) return process.term;
  return with_ages(program, process, now_of(process), capped_age);
}

}  // namespace ravel::toolbus
