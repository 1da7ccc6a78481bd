// Temporal properties on the runs of a hunt.
//
// Runs that come back to a state form a graph, and a fair cycle may be made of many small ones that they went round at
// different times: each of 500 clients need only return to one state once. So the graph gets the same analysis as a
// search's. Fairness asks what else was possible, which is worked out only for states on cycles, and only if some cycle
// breaks the property at all.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "checker/hunting/sketched_graph.hpp"
#include "checker/liveness/temporal.hpp"
#include "checker/verification_plan.hpp"
#include "explorer/search/hunting/walker.hpp"

namespace ravel {

class RunGraph {
 public:
  explicit RunGraph(const CheckRequest& request) : request_(request) {}

  void clear();
  // As for a Lookout.
  void see_start(Walker& run);
  void see_step(Walker& run, const Candidate& step);
  void see_end(const Walker& run) { nodes_[trail_[run.moves().size()]].rest = SketchedGraph::Rest::none; }

  // A fair run that breaks the formula. To find it the walker may start again, and go on until it has done `most` work.
  std::optional<Path> find_violation(const Formula& formula, Walker& walker, Work most);

 private:
  static constexpr std::uint32_t no_edge = UINT32_MAX;
  struct Node {
    Term mark;
    std::uint32_t way_in = no_edge;  // the edge by which it was first reached
    std::uint32_t last_edge = no_edge;
    SketchedGraph::Rest rest = SketchedGraph::Rest::unknown;
    std::uint32_t first_tag = 0, end_of_tags = 0;
  };
  struct Edge {
    StateId source, target;
    Term tag;
    std::uint32_t earlier;  // of the same source
    Move move;
  };

  StateId node_at(const Walker& run, bool is_halted);
  std::optional<GraphViolation> analyse(const Formula& formula, Fairness fairness, Walker& walker) const;
  std::vector<bool> nodes_on_cycles() const;
  void list_steps_on_cycles(Walker& walker, Work most);
  void list_steps(Node& node, Walker& walker);
  Path path_along(const GraphPath& path) const;

  const CheckRequest& request_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<Term> tags_;
  boost::unordered_flat_map<std::uint64_t, StateId> numbers_;  // by fingerprint
  boost::unordered_flat_set<std::uint64_t> known_edges_;
  std::vector<StateId> trail_;  // of the run, by its steps so far
  std::uint64_t projection_version_ = 0;
  Term mark_;
  bool has_listed_steps_ = false;
};

// Why the trace breaks the formula, if it does and is fair, by the rules alone and with no cache.
std::optional<std::string> why_it_breaks(const Formula& formula, const Trace& trace, const VerificationPlan& plan,
                                         Observer& observer);

}  // namespace ravel
