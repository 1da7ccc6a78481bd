// What a step shows, and what fairness it pays or incurs.
#pragma once

#include "semantics/cml/rules/change.hpp"
#include "semantics/cml/rules/evaluator.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

// `fresh` are the names that the step gives out.
Label label_for(const Cause& cause, const Evaluator& evaluator, const Settings& settings, TermSpan fresh = {});

}  // namespace ravel::cml
