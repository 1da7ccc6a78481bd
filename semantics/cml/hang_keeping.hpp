// What the reduction blocked-threads may remove while hangs are observed.
//
// Whether a blocked thread hangs depends on the others that it is blocked with. So threads go only together with all
// that share their channels, and only if an earlier group is in the same plights at the same places, and knows the same
// of the channels that are still in use. Of the threads in one group that are alike, two are kept.
#pragma once

#include "semantics/cml/plights.hpp"
#include "semantics/cml/reductions/observed_names.hpp"

namespace ravel::cml {

// Says whether it removed any.
bool remove_blocked_keeping_hangs(const Rounds& rounds, const ObservedNames& observed, Configuration& configuration);

}  // namespace ravel::cml
