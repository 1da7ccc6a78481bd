// A thread is permanently blocked if nothing that can still move knows what it waits for. A loop that leaves one
// behind in each round, as a `withNack` whose event wins does, would have no end of states. One such thread shows a
// deadlock as well as many, so the others are removed.
//
// Keeps: strong bisimilarity, and which functions have a thread that never ends.
// Applies: to a permanently blocked thread if an earlier one of its family is blocked at the same place, nothing
// mentions its name, and --may-block tells neither of the two by its number.
#pragma once

#include <functional>
#include <vector>

#include "semantics/cml/reductions/observed_names.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

inline constexpr Reduction blocked_threads{"blocked-threads", Reduction::Keeps::graph,
                                           "of the threads that are blocked for good at one place, one is kept"};

// Chooses and removes blocked threads by a stricter rule, as the check `hang` needs. Says whether it removed any.
using BlockedThreadRemover = std::function<bool(Configuration&)>;

// By slot.
std::vector<bool> find_permanently_blocked(TermSpan configuration);

// Among the threads of one family, or among those that RunCML.doit has abandoned. Each says whether it removed any.
bool remove_blocked(Term family, const ObservedNames& observed, const BlockedThreadRemover& instead,
                    Configuration& configuration);
bool remove_abandoned(const ObservedNames& observed, Configuration& configuration);

}  // namespace ravel::cml
