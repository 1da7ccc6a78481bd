// Calculating with the values that probes read, and comparing them. Integers have no bounds.
#pragma once

#include <compare>

#include "checker/properties/formula.hpp"

namespace ravel::properties {

// No term unless both are numbers.
Term calculate(Expression::Kind operation, Term left, Term right);

// Numbers by their value, other terms of one kind by their structure, and the rest not at all.
std::partial_ordering order_of(Term left, Term right);

}  // namespace ravel::properties
