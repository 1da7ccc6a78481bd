#include "checker/liveness/automaton.hpp"

#include <algorithm>
#include <bit>

#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

using Alternatives = std::vector<Automaton::Edge>;

constexpr unsigned bits_in_a_set = 64;

constexpr std::uint64_t only(unsigned bit) { return std::uint64_t{1} << bit; }

Alternatives either(Alternatives one, const Alternatives& other) {
  for (const Automaton::Edge& edge : other) Automaton::add_edge(one, edge);
  return one;
}

Alternatives both(const Alternatives& one, const Alternatives& other) {
  Alternatives combined;
  for (const Automaton::Edge& a : one) {
    for (const Automaton::Edge& b : other) Automaton::add_edge(combined, {a.next | b.next, a.postponed | b.postponed});
  }
  return combined;
}

Alternatives fulfilled_if(bool condition) { return Alternatives(condition ? 1 : 0); }

}  // namespace

void Automaton::add_edge(std::vector<Edge>& alternatives, Edge edge) {
  const auto is_easier = [](const Edge& one, const Edge& other) {
    return (one.next & ~other.next) == 0 && (one.postponed & ~other.postponed) == 0;
  };
  check_resources();
  if (std::ranges::any_of(alternatives, [&](const auto& known) { return is_easier(known, edge); })) return;
  std::erase_if(alternatives, [&](const auto& known) { return is_easier(edge, known); });
  alternatives.push_back(edge);
}

// The whole formula is an obligation of the first letter, as if a `next` had left it.
Automaton::Automaton(const Formula& formula)
    : root_(temporal_node(Node::Kind::next, {normal_form(formula, true, false)}, false)),
      initial_(only(root_.bit)),
      obligations_(temporal_nodes_) {
  index_obligations(root_);
}

// `recurs` says that the formula stands under `releases`, and so may be asked for again and again.
Automaton::Node Automaton::normal_form(const Formula& formula, bool negated, bool recurs) {
  using Kind = Node::Kind;
  if (!formula.is_temporal()) {
    if (propositions_.size() == bits_in_a_set) {
      throw ResourceExhausted("a property has more than 64 conditions between its temporal operators");
    }
    propositions_.push_back(&formula);
    return {negated ? Kind::negated : Kind::proposition, {}, static_cast<unsigned>(propositions_.size() - 1)};
  }
  const std::vector<Formula>& operands = formula.operands;
  switch (formula.kind) {
    case Formula::Kind::negation:
      return normal_form(operands[0], !negated, recurs);
    case Formula::Kind::implication:
      return {negated ? Kind::all : Kind::any,
              {normal_form(operands[0], !negated, recurs), normal_form(operands[1], negated, recurs)}};
    case Formula::Kind::next:
      return temporal_node(Kind::next, {normal_form(operands[0], negated, recurs)}, recurs);
    case Formula::Kind::until:
      return temporal_node(
          negated ? Kind::releases : Kind::until,
          {normal_form(operands[0], negated, recurs || negated), normal_form(operands[1], negated, recurs || negated)},
          recurs);
    case Formula::Kind::always:
    case Formula::Kind::eventually: {
      const bool lasts = (formula.kind == Formula::Kind::always) != negated;
      return temporal_node(lasts ? Kind::releases : Kind::until,
                           {{lasts ? Kind::falsity : Kind::truth}, normal_form(operands[0], negated, recurs || lasts)},
                           recurs);
    }
    default: {
      Node junction{(formula.kind == Formula::Kind::conjunction) != negated ? Kind::all : Kind::any};
      for (const Formula& operand : operands) junction.operands.push_back(normal_form(operand, negated, recurs));
      return junction;
    }
  }
}

Automaton::Node Automaton::temporal_node(Node::Kind kind, std::vector<Node> operands, bool recurs) {
  if (temporal_nodes_ == bits_in_a_set) throw ResourceExhausted("a property has more than 63 temporal operators");
  if (!recurs && kind != Node::Kind::releases) passing_ |= only(temporal_nodes_);
  return {kind, std::move(operands), temporal_nodes_++};
}

void Automaton::index_obligations(const Node& node) {
  if (node.kind >= Node::Kind::next) obligations_[node.bit] = node.kind == Node::Kind::next ? &node.operands[0] : &node;
  for (const Node& operand : node.operands) index_obligations(operand);
}

std::vector<Automaton::Edge> Automaton::edges(State state, Letter letter) const {
  Alternatives alternatives = fulfilled_if(true);
  for (; state != 0; state &= state - 1) {
    alternatives = both(alternatives, expand(*obligations_[std::countr_zero(state)], letter));
  }
  return alternatives;
}

// The ways in which a word that starts with `letter` can satisfy the node.
std::vector<Automaton::Edge> Automaton::expand(const Node& node, Letter letter) {
  const auto operand = [&](std::size_t index) { return expand(node.operands[index], letter); };
  switch (node.kind) {
    case Node::Kind::next:
      return {{only(node.bit), 0}};
    case Node::Kind::until:  // a until b = b or (a and next (a until b))
      return either(operand(1), both(operand(0), {{only(node.bit), only(node.bit)}}));
    case Node::Kind::releases:  // a releases b = b and (a or next (a releases b))
      return both(operand(1), either(operand(0), {{only(node.bit), 0}}));
    case Node::Kind::all:
    case Node::Kind::any: {
      const bool needs_all = node.kind == Node::Kind::all;
      Alternatives so_far = fulfilled_if(needs_all);
      for (const Node& each : node.operands) {
        so_far = needs_all ? both(so_far, expand(each, letter)) : either(so_far, expand(each, letter));
      }
      return so_far;
    }
    default:
      return fulfilled_if(holds_of_constant(node, letter));
  }
}

bool Automaton::accepts_constant(State state, Letter letter) const {
  for (; state != 0; state &= state - 1) {
    if (!holds_of_constant(*obligations_[std::countr_zero(state)], letter)) return false;
  }
  return true;
}

bool Automaton::holds_of_constant(const Node& node, Letter letter) {
  const auto holds = [letter](const Node& operand) { return holds_of_constant(operand, letter); };
  switch (node.kind) {
    case Node::Kind::truth:
      return true;
    case Node::Kind::falsity:
      return false;
    case Node::Kind::proposition:
      return (letter & only(node.bit)) != 0;
    case Node::Kind::negated:
      return (letter & only(node.bit)) == 0;
    case Node::Kind::all:
      return std::ranges::all_of(node.operands, holds);
    case Node::Kind::any:
      return std::ranges::any_of(node.operands, holds);
    default:  // every suffix is the same word
      return holds(node.operands.back());
  }
}

}  // namespace ravel
