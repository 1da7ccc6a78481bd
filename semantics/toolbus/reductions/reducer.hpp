// Puts the reductions that are switched on, and whose conditions hold, into the places that the rules leave open.
#pragma once

#include <optional>
#include <span>

#include "semantics/toolbus/reductions/dead_values.hpp"
#include "semantics/toolbus/reductions/future_footprints.hpp"
#include "semantics/toolbus/reductions/garbage_collection.hpp"

namespace ravel::toolbus {

std::span<const Reduction> all_reductions();

// What is known of a script and its observer before the search, and what is done with it.
struct ReductionPlan {
  ReductionPlan(const Program& program, const Observed& observed, const ReductionSet& switched_on);

  // The names of the reductions at work.
  std::vector<std::string_view> names() const;
  bool reuses_ids() const { return exact_ids.pid != every_number || exact_ids.tool != every_number; }
  // Whether the number that something new gets depends on what others hold.
  bool recycles() const { return collector || reuses_ids(); }

  const DurationFlow durations;
  const std::int64_t tick;
  const Horizons horizons;
  const IdUses ids;
  const FutureFootprints futures;

  Clock clock;
  ToldIds exact_ids = all_ids;
  std::optional<GarbageCollector> collector;
  bool uses_machine, has_coarse_tick, caps_ages, bounds_amounts, uses_horizons;
  bool sorts_subscriptions, keeps_copies, drops_unread_notes, drops_dead_values;
};

std::unique_ptr<const Policy> policy_for(const Program& program, const ReductionPlan& plan, ReadAll read_all);

}  // namespace ravel::toolbus
