#include "semantics/toolbus/reductions/reuse_ids.hpp"

#include <algorithm>

#include "semantics/core/terms/lowest_free.hpp"

namespace ravel::toolbus {

ToldIds ids_kept_exact(const IdUses& uses) {
  return {uses.creates_without_bound ? uses.exact.pid : every_number,
          uses.executes_without_bound ? uses.exact.tool : every_number};
}

RecyclingPopulation::RecyclingPopulation(const Program& program, TermSpan configuration, const IdUses& uses,
                                         ToldIds exact, const GarbageCollector* collector)
    : Population(program, configuration), exact_(exact), references_(references_in(program, uses, configuration)) {
  const std::span<Term> later = components().subspan(first_later_slot(program));
  if (std::ranges::all_of(later, is<Process>)) return;
  may_have_holes_ = true;
  if (collector != nullptr) collector->collect(later, references_);
  for (const Term component : later) {
    if (is<Tool>(component)) references_.tool_numbers.insert(Tool{component}.id()[0]);
  }
}

// The counter stops at the first number that may be reused.
Term RecyclingPopulation::next_number(Bus::Field counter) {
  const std::int64_t first = components()[Bus::slot][counter].as_integer();
  const bool is_pid = counter == Bus::next_pid_field;
  if (first <= (is_pid ? exact_.pid : exact_.tool)) return Population::next_number(counter);
  const auto value = [](Term each) { return each.as_integer(); };
  if (!is_pid) return Term::integer(lowest_free(first, references_.tool_numbers, value));
  return references_.pids.emplace_back(Term::integer(lowest_free(first, references_.pids, value)));
}

std::int64_t RecyclingPopulation::next_instance(Term definition) {
  const TermSpan all = components();
  const std::size_t first_later = first_later_slot(program());
  return lowest_free_instance(definition, all.first(first_later), all.subspan(first_later), may_have_holes_,
                              newcomers());
}

}  // namespace ravel::toolbus
