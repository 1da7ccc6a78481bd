// From LTL to a generalised Büchi automaton, with acceptance on its edges.
#pragma once

#include <cstdint>
#include <vector>

#include "checker/properties/formula.hpp"

namespace ravel {

// Accepts the words that violate a formula. It is a tableau: a state is the set of subformulas that the rest of the
// word must satisfy. Edges are worked out only for the letters that a model shows, so there are no guards to simplify.
class Automaton {
 public:
  using Letter = std::uint64_t;  // bit n: proposition n holds
  using State = std::uint64_t;
  // A run is accepted if no `until` is postponed on all edges from some point on.
  struct Edge {
    State next = 0;
    std::uint64_t postponed = 0;
  };
  static constexpr State accepts_anything = 0;

  // Throws ResourceExhausted for a formula with more than 63 temporal operators or 64 propositions.
  explicit Automaton(const Formula& formula);
  Automaton(const Automaton&) = delete;
  Automaton& operator=(const Automaton&) = delete;

  // The largest subformulas without temporal operators.
  const std::vector<const Formula*>& propositions() const { return propositions_; }
  State initial() const { return initial_; }
  std::vector<Edge> edges(State state, Letter letter) const;
  // Whether the word that repeats one letter for ever is accepted from here.
  bool accepts_constant(State state, Letter letter) const;
  // If not, the state is on no accepting cycle.
  bool may_recur(State state) const { return (state & passing_) == 0; }

  // Keeps only the edges of use: one that asks for more than another, and postpones more, is of none.
  static void add_edge(std::vector<Edge>& alternatives, Edge edge);

 private:
  // The negation normal form. `eventually a` is `true until a`, and `always a` is `false releases a`.
  struct Node {
    enum class Kind : std::uint8_t { truth, falsity, proposition, negated, all, any, next, until, releases };
    Kind kind;
    std::vector<Node> operands = {};
    unsigned bit = 0;  // of a proposition in a Letter; of a temporal node in a State
  };

  Node normal_form(const Formula& formula, bool negated, bool recurs);
  Node temporal_node(Node::Kind kind, std::vector<Node> operands, bool recurs);
  static std::vector<Edge> expand(const Node& node, Letter letter);
  static bool holds_of_constant(const Node& node, Letter letter);
  void index_obligations(const Node& node);

  std::vector<const Formula*> propositions_;
  unsigned temporal_nodes_ = 0;
  State passing_ = 0;  // the obligations that nothing renews once they are met
  Node root_;
  State initial_;
  std::vector<const Node*> obligations_;  // by bit: what must hold from the next letter on
};

}  // namespace ravel
