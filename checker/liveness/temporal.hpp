// LTL on a state graph.
#pragma once

#include <optional>

#include "checker/liveness/violation.hpp"
#include "checker/properties/formula.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel {

// Which runs there are, and how they are read.
struct RunSemantics {
  const StateGraph& graph;
  Positions positions;
  Fairness fairness;
};

// A fair run of which the formula is false: one that ends, one whose beginning is enough, or a lasso.
std::optional<GraphViolation> find_violating_run(const RunSemantics& runs, const Formula& formula);

}  // namespace ravel
