// The values that a tool may supply, and `pick` (7.2.1).
#pragma once

#include <vector>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// A few values of a type.
std::vector<Term> default_domain(const Program& program, Term type);
// What --domain gives to a type, or else those.
const std::vector<Term>& domain_of(const Program& program, Term type);

// The pattern, with values of their domains for its holes and placeholders, in every way.
std::vector<Term> instances_of(const Program& program, Term pattern);

void pick(const Attempt& offered, LocalTransitions& out);

}  // namespace ravel::toolbus
