// Independence, for the explorer's reduction `partial-order`: a channel or a cell concerns only the components that
// know its name.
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

// `counts_spawns`: the component is about to spawn a thread whose place among all spawns is observed.
Footprint footprint_of(Term component, bool counts_spawns);
bool footprints_overlap(Term now, Term future);

// Without what depends on the order of independent steps: the numbers in names, and which blocked threads are kept.
Configuration canonical_form_of(TermSpan configuration);

}  // namespace ravel::cml
