// A configuration as traces and deadlock reports show it.
#pragma once

#include "semantics/cml/machine/machine.hpp"
#include "semantics/core/model/view.hpp"

namespace ravel::cml {

// `machine` is null if it does not run the program. Only its threads have variables.
StateView view_of(const Evaluator& evaluator, const Machine* machine, TermSpan configuration);

}  // namespace ravel::cml
