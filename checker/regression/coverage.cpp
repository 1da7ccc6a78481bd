#include "checker/regression/coverage.hpp"

#include <set>

namespace ravel::regression {

void Coverage::add(const std::string& model, const LabelledGraph& graph) {
  std::vector<std::uint64_t> uses(graph.labels.size());
  for (const LabelledGraph::Edge edge : graph.edges) ++uses[edge.label];
  for (std::size_t i = 0; i < uses.size(); ++i) {
    std::set<RuleId> rules(graph.labels[i].premises.begin(), graph.labels[i].premises.end());
    rules.insert(graph.labels[i].rule);
    for (const RuleId rule : rules) fired.at(rule) += uses[i];
  }
  for (const std::string& limit : graph.summary.limits) limits.push_back(model + ": " + limit);
  ++models;
}

}  // namespace ravel::regression
