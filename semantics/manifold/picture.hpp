// A configuration as people read it: each manifold's block, pipelines and saved events, and the network of streams.
#pragma once

#include "semantics/core/model/view.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

StateView picture_of(const Dialect& dialect, TermSpan configuration);

// Whether the process would be deadlocked if no step were possible.
bool is_unfinished(const Catalog& catalog, Term component);

}  // namespace ravel::manifold
