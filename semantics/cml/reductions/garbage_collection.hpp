// Cells that no thread can reach are removed, from the configuration and from a thread's own heap. What is left of
// that heap is numbered in the order in which the thread mentions it.
//
// Keeps: strong bisimilarity. Only a thread that knows a cell can use it. A port that nothing reads is removed too, so
// its queue meets no limit.
// Applies: to every cell but those that a property reads.
#pragma once

#include "semantics/cml/rules/change.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

inline constexpr Reduction garbage_collection{"garbage-collection", Reduction::Keeps::graph,
                                              "cells that nothing can reach are removed"};

// All that keeps a thread's own objects alive.
inline std::array<Term, 2> roots_of(const Thread& thread) { return {thread.action, thread.stack}; }
// A list of the cells that may become unreachable when the change replaces these components; no term if there is none.
Term dropped_by(const Change& change, Term old_mover, Term old_partner = {});

void collect(Configuration& configuration);
// The same, if no other cells than `dropped` and what they hold can have become unreachable.
void collect_dropped(TermSpan dropped, Configuration& configuration);

}  // namespace ravel::cml
