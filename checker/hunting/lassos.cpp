#include "checker/hunting/lassos.hpp"

#include <algorithm>

#include "checker/hunting/judge.hpp"
#include "checker/liveness/sccs.hpp"
#include "checker/properties/facts.hpp"
#include "semantics/core/terms/hash.hpp"

namespace ravel {

void RunGraph::clear() {
  nodes_.clear();
  edges_.clear();
  tags_.clear();
  numbers_.clear();
  known_edges_.clear();
  mark_ = {};
  has_listed_steps_ = false;
}

StateId RunGraph::node_at(const Walker& run, bool is_halted) {
  const auto [numbered, is_new] = numbers_.try_emplace(run.fingerprint() + (is_halted ? 1 : 0), nodes_.size());
  if (!is_new) return numbered->second;
  if (std::exchange(projection_version_, run.projection_version()) != run.projection_version() || !mark_) {
    mark_ = StateFacts{run.projections()}.as_mark();
  }
  nodes_.push_back({.mark = mark_, .rest = is_halted ? SketchedGraph::Rest::halted : SketchedGraph::Rest::unknown});
  return numbered->second;
}

void RunGraph::see_start(Walker& run) { trail_.assign(1, node_at(run, false)); }

void RunGraph::see_step(Walker& run, const Candidate& step) {
  if (step.transition.kind == Transition::Kind::limit) return;
  run.charge(4 + run.projections().size() / 2);
  const bool halts = step.transition.is_fault();
  trail_.resize(run.moves().size() + (halts ? 1 : 0));
  const StateId source = trail_.back();
  const StateId target = node_at(run, halts);
  if (!halts) trail_.push_back(target);
  if (!known_edges_.insert(scrambled(pack(source, target)) + step.transition.tag.id()).second) return;
  const auto edge = static_cast<std::uint32_t>(edges_.size());
  edges_.push_back({source, target, step.transition.tag, std::exchange(nodes_[source].last_edge, edge), step.move});
  if (target != 0 && nodes_[target].way_in == no_edge) nodes_[target].way_in = edge;
}

std::optional<Path> RunGraph::find_violation(const Formula& formula, Walker& walker, Work most) {
  if (nodes_.empty()) return std::nullopt;
  std::optional<GraphViolation> violation = analyse(formula, Fairness::none, walker);
  if (violation && violation->path.loop && request_.fairness != Fairness::none) {
    if (!std::exchange(has_listed_steps_, true)) list_steps_on_cycles(walker, most);
    violation = analyse(formula, request_.fairness, walker);
  }
  return violation ? std::optional(path_along(violation->path)) : std::nullopt;
}

std::optional<GraphViolation> RunGraph::analyse(const Formula& formula, Fairness fairness, Walker& walker) const {
  walker.charge(1000 + 6 * edges_.size() + tags_.size() / 2);
  SketchedGraph graph;
  for (const Node& node : nodes_) {
    for (std::uint32_t edge = node.last_edge; edge != no_edge; edge = edges_[edge].earlier) {
      graph.add_edge(edges_[edge].target, edges_[edge].tag);
    }
    graph.add_state(node.mark, node.rest, TermSpan(tags_).subspan(node.first_tag, node.end_of_tags - node.first_tag));
  }
  return find_violating_run({graph.finish(), request_.positions, fairness}, formula);
}

std::vector<bool> RunGraph::nodes_on_cycles() const {
  const Sccs sccs(static_cast<StateId>(nodes_.size()), [this](StateId node, std::vector<StateId>& targets) {
    for (std::uint32_t edge = nodes_[node].last_edge; edge != no_edge; edge = edges_[edge].earlier) {
      targets.push_back(edges_[edge].target);
    }
  });
  std::vector<bool> is_on_a_cycle(nodes_.size());
  for (const Edge& edge : edges_) {
    if (sccs.of(edge.source) == sccs.of(edge.target)) is_on_a_cycle[edge.source] = true;
  }
  return is_on_a_cycle;
}

// No configuration is kept, so the walker goes through the tree of the edges by which the nodes were first reached.
void RunGraph::list_steps_on_cycles(Walker& walker, Work most) {
  const std::vector<bool> is_on_a_cycle = nodes_on_cycles();
  std::vector<bool> leads_to_one = is_on_a_cycle;
  for (std::size_t node = nodes_.size(); node-- > 1;) {
    if (leads_to_one[node]) leads_to_one[edges_[nodes_[node].way_in].source] = true;
  }
  Random unused(0);
  walker.restart(unused, nullptr);
  if (is_on_a_cycle[0]) list_steps(nodes_[0], walker);
  for (std::vector<std::uint32_t> untried{nodes_[0].last_edge}; !untried.empty() && walker.work() < most;) {
    check_resources();
    const std::uint32_t number = untried.back();
    if (number == no_edge) {
      untried.pop_back();
      if (!untried.empty()) walker.undo();
      continue;
    }
    const Edge& edge = edges_[number];
    untried.back() = edge.earlier;
    if (nodes_[edge.target].way_in != number || !leads_to_one[edge.target]) continue;
    walker.take(walker.find(edge.move, std::nullopt).value());
    if (is_on_a_cycle[edge.target]) list_steps(nodes_[edge.target], walker);
    untried.push_back(nodes_[edge.target].last_edge);
  }
}

void RunGraph::list_steps(Node& node, Walker& walker) {
  Terms tags;
  if (!walker.list_tags(tags)) return;
  walker.charge(tags.size());
  node.rest = SketchedGraph::Rest::listed;
  node.first_tag = static_cast<std::uint32_t>(tags_.size());
  tags_.insert(tags_.end(), tags.begin(), tags.end());
  node.end_of_tags = static_cast<std::uint32_t>(tags_.size());
}

Path RunGraph::path_along(const GraphPath& path) const {
  Path found{{}, path.loop};
  StateId here = 0;
  for (const StateGraph::Edge& wanted : path.edges) {
    std::uint32_t edge = nodes_[here].last_edge;
    while (edges_[edge].target != wanted.target || edges_[edge].tag != wanted.tag) edge = edges_[edge].earlier;
    found.moves.push_back(edges_[edge].move);
    here = wanted.target;
  }
  return found;
}

// The graph is the trace itself: one state for each of its positions.
std::optional<std::string> why_it_breaks(const Formula& formula, const Trace& trace, const VerificationPlan& plan,
                                         Observer& observer) {
  using Rest = SketchedGraph::Rest;
  const bool has_instants = plan.request.positions == Positions::instants;
  const std::size_t length = trace.steps.size();
  SketchedGraph graph;
  for (std::size_t index = 0; index < length + (trace.loop ? 0 : 1); ++index) {
    check_resources();
    const Configuration& state = trace.after(index);
    if (index < length) {
      const std::size_t target = index + 1 == length ? trace.loop.value_or(length) : index + 1;
      graph.add_edge(static_cast<StateId>(target), observer.tag(trace.steps[index].label));
    }
    const bool needs_steps =
        trace.loop ? index >= *trace.loop && plan.request.fairness != Fairness::none : index == length;
    Rest rest = is_halted(state) ? Rest::halted : needs_steps ? Rest::listed : Rest::unknown;
    Terms tags(rest == Rest::listed && has_instants ? 1 : 0);
    for (const Successor& step :
         rest == Rest::listed && !has_instants ? successors(plan.model, state) : std::vector<Successor>()) {
      tags.push_back(observer.tag(step.label));
      if (kind_of(step) == Transition::Kind::limit) rest = Rest::unknown;
    }
    graph.add_state(StateFacts{projections_of(observer, state)}.as_mark(), rest, tags);
  }
  const auto violation = find_violating_run({graph.finish(), plan.request.positions, plan.request.fairness}, formula);
  return violation ? std::optional(violation->note) : std::nullopt;
}

}  // namespace ravel
