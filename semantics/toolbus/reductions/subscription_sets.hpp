// Subscriptions are kept sorted, and without copies. That makes a loop that subscribes finite.
//
// Keeps: strong bisimilarity, since a note is delivered once however many subscriptions match it.
//
// Applies: the sorting always. Only `unsubscribe` can count copies, so they stay if the script may run one.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

inline constexpr Reduction subscription_sets_reduction{
    "subscription-sets", Reduction::Keeps::graph, "ignores the order of subscriptions, and copies that none counts"};

bool may_count_subscriptions(const Program& program);
Term with_canonical_subscriptions(Process process, bool keeps_copies);

}  // namespace ravel::toolbus
