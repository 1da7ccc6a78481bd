// Cycles of a product that are accepting and fair.
#pragma once

#include <optional>
#include <vector>

#include "checker/liveness/product.hpp"

namespace ravel {

struct FairCycle {
  Product::Node start;
  std::vector<StateGraph::Edge> edges;
};

// One that starts as near to the initial state as its component allows, and always heads for its nearest obligation.
std::optional<FairCycle> find_fair_cycle(const Product& product, const RunSemantics& runs);

}  // namespace ravel
