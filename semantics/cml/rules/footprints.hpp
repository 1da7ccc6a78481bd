// Independence: a channel or a cell concerns only the components that know its name.
//
// A thread may also learn a name later, from a message or a cell. But whoever could pass the name on knows it now, and
// so interferes too. While all of those stand still, nobody else can learn it.
//
// A cell never moves by itself, so one that can no longer change need not stand still while others read it.
#pragma once

#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel::cml {

// `counts_spawns`: a property numbers the threads that this component is about to spawn, so the order of spawns shows.
Footprint footprint_of(Term component, bool counts_spawns);
bool footprints_overlap(Term now, Term future);

// Without what depends on the order of independent steps: the numbers in names, and which stranded threads are kept.
Configuration shape_of(TermSpan configuration);

}  // namespace ravel::cml
