// The product of a state graph, which may be reduced already, with the automaton of a formula's negation.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "checker/liveness/automaton.hpp"
#include "checker/liveness/temporal.hpp"

namespace ravel {

// A node is a state of the graph with one of the automaton. Nodes are numbered breadth-first.
class Product {
 public:
  using Node = std::uint32_t;
  struct Edge {
    Node target;
    std::uint32_t move;
  };

  // It stops early at a violation that needs no cycle.
  Product(const RunSemantics& runs, const Formula& formula);

  const std::optional<GraphViolation>& finite_violation() const { return finite_violation_; }
  Node size() const { return static_cast<Node>(nodes_.size()); }
  StateId state_of(Node node) const { return nodes_[node].state; }
  // Only those that may lie on an accepting cycle.
  std::span<const Edge> edges(Node node) const {
    return std::span(edges_).subspan(first_edge_[node], first_edge_[node + 1] - first_edge_[node]);
  }
  std::uint64_t postponed(const Edge& edge) const { return moves_[edge.move].postponed; }
  Term tag(const Edge& edge) const { return moves_[edge.move].tag; }
  std::vector<StateGraph::Edge> path_to(Node node) const;

 private:
  static constexpr Node no_node = UINT32_MAX;
  struct NodeFacts {
    StateId state;
    std::uint32_t claim;  // the automaton's state, numbered
    Node parent;
    Term tag;  // of the edge from the parent
  };
  // What the automaton does over one step of the system.
  struct ClaimMove {
    std::uint32_t claim;
    Term tag;
    std::uint64_t postponed;
    bool may_recur;
    bool violates_already;
    bool violates_if_the_run_ends;
  };
  struct MoveRange {
    std::uint32_t begin;
    std::uint32_t end;
  };

  void start();
  void expand(Node node);
  void prefetch_after(Node node) const;
  Node arrive(StateId state, const ClaimMove& move, Node parent);
  void look_for_an_end(Node parent, StateId state, const ClaimMove& move);
  void report(Node parent, StateGraph::Edge last, std::string note);
  MoveRange moves_over(std::uint32_t claim, Term tag, Term mark);
  ClaimMove claim_move(Automaton::Edge edge, Term tag, Automaton::Letter last);
  Automaton::Letter letter_at(Term tag, Term mark) const;
  Automaton::Letter last_letter(Term mark) const;

  const StateGraph& graph_;
  const bool has_instants_;
  Automaton automaton_;
  std::vector<Automaton::State> claims_;
  boost::unordered_flat_map<Automaton::State, std::uint32_t> claim_numbers_;
  std::vector<Pages> nodes_by_claim_;  // for each state, its node + 1
  std::vector<ClaimMove> moves_;
  std::vector<boost::unordered_flat_map<std::uint64_t, MoveRange>> known_moves_;  // by claim, then tag and mark
  std::deque<NodeFacts> nodes_;
  std::vector<std::size_t> first_edge_;
  std::vector<Edge> edges_;
  std::optional<GraphViolation> finite_violation_;
};

}  // namespace ravel
