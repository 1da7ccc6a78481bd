#include "semantics/toolbus/reductions/reducer.hpp"

#include <algorithm>

#include "semantics/toolbus/machine/machine.hpp"
#include "semantics/toolbus/reductions/capped_ages.hpp"
#include "semantics/toolbus/reductions/coarse_tick.hpp"
#include "semantics/toolbus/reductions/reuse_ids.hpp"
#include "semantics/toolbus/reductions/subscription_sets.hpp"
#include "semantics/toolbus/reductions/unread_notes.hpp"
#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {
namespace {

constexpr Reduction reduction_table[] = {
    machine_reduction,       reuse_ids_reduction,         garbage_collection_reduction,
    dead_values_reduction,   coarse_tick_reduction,       capped_ages_reduction,
    clock_horizon_reduction, subscription_sets_reduction, unread_notes_reduction,
};

class Reducer : public Policy {
 public:
  Reducer(const Program& program, const ReductionPlan& plan, ReadAll read_all)
      : Policy(program, plan.clock), plan_(plan), read_all_(std::move(read_all)) {}

  Term after_start(Process process) const final {
    if (plan_.drops_unread_notes) process = {without_unread_notes(plan_.futures, process)};
    return after_step(process);
  }

  Term after_step(Process process) const final {
    if (plan_.sorts_subscriptions) process = {with_canonical_subscriptions(process, plan_.keeps_copies)};
    if (plan_.uses_horizons && now_of(process)) process = {within_horizon(process, horizon(process.control()))};
    return plan_.caps_ages ? with_capped_ages(program(), process) : process.term;
  }

  Term after_end(Ended ended) const final {
    return plan_.drops_dead_values ? without_dead_values(ended, read_all_) : ended.term;
  }

  std::unique_ptr<Population> population(TermSpan configuration) const final {
    if (!plan_.recycles()) return Policy::population(configuration);
    return std::make_unique<RecyclingPopulation>(program(), configuration, plan_.ids, plan_.exact_ids,
                                                 plan_.collector ? &*plan_.collector : nullptr);
  }

  std::int64_t horizon(Term control) const final {
    return plan_.uses_horizons ? plan_.futures.of(control).horizon : Policy::horizon(control);
  }

  std::int64_t longest(const Timer& timer) const final {
    const auto found = plan_.durations.find(&timer);
    if (!plan_.bounds_amounts || found == plan_.durations.end()) return Policy::longest(timer);
    return longest_amount(program(), found->second);
  }

 private:
  const ReductionPlan& plan_;
  ReadAll read_all_;
};

bool some_script_uses(const Program& program, Atom atom) {
  return program.facts.has_unseen_code ||
         std::ranges::any_of(program.scripts(), [&](const auto& script) { return script->uses(atom); });
}

}  // namespace

std::span<const Reduction> all_reductions() { return reduction_table; }

ReductionPlan::ReductionPlan(const Program& program, const Observed& observed, const ReductionSet& switched_on)
    : durations(follow_durations(program)),
      tick(program.facts.time_unit != 0 && switched_on.has(coarse_tick_reduction)
               ? coarse_tick(program, durations, observed)
               : exact_clock(program, observed.tick_divides).tick),
      horizons(horizons_of(program, durations, tick)),
      ids(program, observed),
      futures(program, ids, horizons),
      clock(exact_clock(program, observed.tick_divides)),
      uses_machine(switched_on.has(machine_reduction)),
      has_coarse_tick(tick != clock.tick),
      caps_ages(switched_on.has(capped_ages_reduction) && tick != 0),
      bounds_amounts(caps_ages && !observes_ticks(observed)),
      uses_horizons(switched_on.has(clock_horizon_reduction) && !horizons.empty() && !observes_ticks(observed)),
      sorts_subscriptions(switched_on.has(subscription_sets_reduction) && some_script_uses(program, Atom::subscribe)),
      keeps_copies(may_count_subscriptions(program)),
      drops_unread_notes(switched_on.has(unread_notes_reduction) && may_drop_unread_notes(program)),
      drops_dead_values(switched_on.has(dead_values_reduction)) {
  clock.tick = tick;
  if (uses_horizons)
    clock.is_endless = std::ranges::any_of(horizons, [](const auto& each) { return each.second == never; });
  if (switched_on.has(reuse_ids_reduction)) exact_ids = ids_kept_exact(ids);
  if (switched_on.has(garbage_collection_reduction) && ids.has_no_bound()) collector.emplace(program, ids, observed);
}

std::vector<std::string_view> ReductionPlan::names() const {
  const bool is_at_work[] = {uses_machine, reuses_ids(),  collector.has_value(), drops_dead_values, has_coarse_tick,
                             caps_ages,    uses_horizons, sorts_subscriptions,   drops_unread_notes};
  static_assert(std::size(is_at_work) == std::size(reduction_table));
  std::vector<std::string_view> found;
  for (std::size_t index = 0; index < std::size(reduction_table); ++index) {
    if (is_at_work[index]) found.push_back(reduction_table[index].name);
  }
  return found;
}

std::unique_ptr<const Policy> policy_for(const Program& program, const ReductionPlan& plan, ReadAll read_all) {
  if (plan.uses_machine) return std::make_unique<Machine<Reducer>>(program, plan, std::move(read_all));
  if (plan.names().empty()) return std::make_unique<Policy>(program, plan.clock);
  return std::make_unique<Reducer>(program, plan, std::move(read_all));
}

}  // namespace ravel::toolbus
