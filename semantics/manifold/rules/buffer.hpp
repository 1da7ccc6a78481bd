// Port buffers (1.0, 5.8.5.1): a continuous match of a regular expression against the units that arrive.
#pragma once

#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/manifold/syntax/regular_expression.hpp"

namespace ravel::manifold {

struct Bundles {
  std::vector<Term> units;  // the extracted values
  bool rejected = false;    // some unit had no part in any match
  Term rest;                // the input that a longer match may yet need: [offset in bits, unit...], or no term
};

// `held` is the `rest` of the last call.
Bundles feed_buffer(const RegularExpression& expression, Term held, Term unit);

// Whether the expression matches anywhere in this one unit.
bool matches_in(const RegularExpression& expression, Term unit);

}  // namespace ravel::manifold
