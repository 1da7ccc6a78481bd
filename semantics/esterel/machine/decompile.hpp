// A state of the machine as the term that the rules would have.
#pragma once

#include <span>

#include "semantics/core/terms/term.hpp"
#include "semantics/esterel/rules/resumption.hpp"

namespace ravel::esterel::machine {

// The whole program, as `expand` leaves it. `coerced` is what `coerce` gave.
Stat decompile(const Program& program, std::span<const Stat> coerced, TermSpan configuration);

}  // namespace ravel::esterel::machine
