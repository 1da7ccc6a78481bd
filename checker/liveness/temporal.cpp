#include "checker/liveness/temporal.hpp"

#include <algorithm>

#include "checker/liveness/fair_cycles.hpp"
#include "checker/liveness/product.hpp"

namespace ravel {
namespace {

bool is_same_edge(const StateGraph::Edge& one, const StateGraph::Edge& other) {
  return one.target == other.target && one.tag == other.tag;
}

// The automaton may need several rounds of the system's cycle, and may enter it late. The run is the same without.
GraphPath tight_lasso(std::vector<StateGraph::Edge> stem, std::vector<StateGraph::Edge> cycle) {
  for (std::size_t period = 1; period < cycle.size(); ++period) {
    const std::span whole(cycle);
    if (cycle.size() % period != 0) continue;
    if (std::ranges::equal(whole.subspan(period), whole.first(cycle.size() - period), is_same_edge)) {
      cycle.resize(period);
    }
  }
  std::size_t loop = stem.size();
  GraphPath path{std::move(stem)};
  path.edges.insert(path.edges.end(), cycle.begin(), cycle.end());
  const auto source_of = [&](std::size_t edge) { return edge == 0 ? 0 : path.edges[edge - 1].target; };
  while (loop > 0 && is_same_edge(path.edges[loop - 1], path.edges.back()) &&
         source_of(loop - 1) == source_of(path.edges.size() - 1)) {
    path.edges.pop_back();
    --loop;
  }
  path.loop = loop;
  return path;
}

std::string lasso_note(Fairness fairness) {
  if (fairness == Fairness::none) return "the cycle can repeat for ever; no fairness is assumed (see --fairness)";
  return std::string("the cycle can repeat for ever, and is ") + (fairness == Fairness::weak ? "weakly" : "strongly") +
         " fair";
}

}  // namespace

std::optional<GraphViolation> find_violating_run(const RunSemantics& runs, const Formula& formula) {
  if (formula.kind == Formula::Kind::conjunction) {
    for (const Formula& part : formula.operands) {
      if (std::optional<GraphViolation> violation = find_violating_run(runs, part)) return violation;
    }
    return std::nullopt;
  }
  const Product product(runs, formula);
  if (product.finite_violation()) return product.finite_violation();
  const std::optional<FairCycle> cycle = find_fair_cycle(product, runs);
  if (!cycle) return std::nullopt;
  return GraphViolation{tight_lasso(product.path_to(cycle->start), cycle->edges), lasso_note(runs.fairness)};
}

}  // namespace ravel
