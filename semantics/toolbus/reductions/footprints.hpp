// Which components depend on which, for the explorer's partial-order reduction.
//
// Keeps: verdicts and outcomes. Applies: unless `why_no_footprints` gives a reason. A call or a `create` through a
// variable counts as doing anything.
#pragma once

#include "semantics/core/model/independence.hpp"
#include "semantics/toolbus/reductions/reducer.hpp"

namespace ravel::toolbus {

std::optional<std::string> why_no_footprints(const Program& program, const ReductionPlan& plan);
Footprint footprint_of(const Program& program, const ReductionPlan& plan, Term component);
bool footprints_interfere(const ReductionPlan& plan, Term now, Term future);

// A list of `uses`, with the values that the process has for the cells in them.
Term with_values(Term accesses, Process process);

}  // namespace ravel::toolbus
