#include "semantics/toolbus/rules/policy.hpp"

#include <numeric>

#include "semantics/toolbus/rules/biased_choice.hpp"
#include "semantics/toolbus/rules/note_steps.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/time.hpp"

namespace ravel::toolbus {

Clock exact_clock(const Program& program, std::int64_t tick_divides) {
  const Facts& facts = program.facts;
  return {facts.time_unit == 0 ? 0 : std::gcd(facts.time_unit, tick_divides), facts.last_moment == never};
}

std::unique_ptr<Population> Policy::population(TermSpan configuration) const {
  return std::make_unique<Population>(program_, configuration);
}

std::int64_t Policy::horizon(Term /*control*/) const { return program_.facts.last_moment; }

std::int64_t Policy::longest(const Timer& timer) const { return constant_duration(timer.amount).value_or(never); }

Term Policy::with_note(Process process, Term note) const { return toolbus::with_note(program_, process, note); }

Term Policy::one_tick_later(Process process) const { return after_step({toolbus::one_tick_later(program_, process)}); }

Term Policy::interest_in_time(Process process) const { return toolbus::interest_in_time(program_, process); }

Term Policy::partners_in(Term party, Term other) const {
  return toolbus::partners_in(program_, {party[0], party[1]}, other);
}

}  // namespace ravel::toolbus
