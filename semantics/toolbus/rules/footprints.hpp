// Which components depend on which, for partial-order reduction.
#pragma once

#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

Footprint footprint_of(const Program& program, Term component);
bool footprints_interfere(const Program& program, Term now, Term future);

}  // namespace ravel::toolbus
