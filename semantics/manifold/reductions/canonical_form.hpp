// What the verification of reduction compares of two configurations.
#pragma once

#include "semantics/core/model/step.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold {

// Without the ordinals of transient instances and of printers, and without the order that they put things in.
Configuration canonical_form_of(const Catalog& catalog, TermSpan configuration);

}  // namespace ravel::manifold
