#include "checker/liveness/product.hpp"

#include <algorithm>

#include "checker/properties/facts.hpp"
#include "explorer/store/prefetch.hpp"

namespace ravel {

Product::Product(const RunSemantics& runs, const Formula& formula)
    : graph_(runs.graph), has_instants_(runs.positions == Positions::instants), automaton_(formula), first_edge_{0} {
  // Room that is not used costs nothing, while growing would hold the edges twice.
  std::size_t system_edges = 0;
  for (StateId state = 0; state < graph_.size(); ++state) system_edges += graph_[state].edge_count;
  edges_.reserve(system_edges);
  if (graph_[0].expanded) start();
  for (Node node = 0; node < size() && !finite_violation_; ++node) expand(node);
}

// The first state is a position, unless positions are instants.
void Product::start() {
  const Automaton::Letter letter = letter_at({}, graph_[0].mark);
  const Automaton::State initial = automaton_.initial();
  for (const Automaton::Edge& edge :
       has_instants_ ? std::vector<Automaton::Edge>{{initial}} : automaton_.edges(initial, letter)) {
    arrive(0, claim_move(edge, {}, last_letter(graph_[0].mark)), no_node);
  }
}

// A node's state, that state's edges and their targets are each a step further into memory that is not in the cache.
inline void Product::prefetch_after(Node node) const {
  constexpr Node lead = 3;
  if (size() - node <= 3 * lead) return;
  ask_early_for(&graph_[nodes_[node + 3 * lead].state]);
  ask_early_for(graph_[nodes_[node + 2 * lead].state].edges);
  const NodeFacts& soon = nodes_[node + lead];
  for (const StateGraph::Edge& edge : graph_.edges(soon.state)) {
    ask_early_for(&graph_[edge.target]);
    ask_early_for(nodes_by_claim_[soon.claim].as<Node>() + edge.target);
  }
}

void Product::expand(Node node) {
  check_resources();
  prefetch_after(node);
  const NodeFacts here = nodes_[node];
  const bool may_recur = automaton_.may_recur(claims_[here.claim]);
  for (const auto& [target, tag] : graph_.edges(here.state)) {
    const StateGraph::State& after = graph_[target];
    if (!after.expanded || (has_instants_ && after.halted)) continue;
    const auto [begin, end] = moves_over(here.claim, tag, after.mark);
    for (std::uint32_t move = begin; move < end; ++move) {
      const Node next = arrive(target, moves_[move], node);
      if (may_recur && moves_[move].may_recur) edges_.push_back({next, move});
    }
  }
  first_edge_.push_back(edges_.size());
}

Product::Node Product::arrive(StateId state, const ClaimMove& move, Node parent) {
  if (move.violates_already) report(parent, {state, move.tag}, "it is broken by this trace, however the run goes on");
  if (move.violates_if_the_run_ends) look_for_an_end(parent, state, move);
  Node& known = nodes_by_claim_[move.claim].as<Node>()[state];
  if (known == 0) {
    if (size() == no_node) throw std::bad_alloc();
    nodes_.push_back({state, move.claim, parent, move.tag});
    known = size();
  }
  return known - 1;
}

// An instant that fails is no position. Silence follows it.
void Product::look_for_an_end(Node parent, StateId state, const ClaimMove& move) {
  if (graph_.ends_a_run(state)) return report(parent, {state, move.tag}, "the run ends here, and stays so for ever");
  if (!has_instants_ || finite_violation_) return;
  for (const StateGraph::Edge& edge : graph_.edges(state)) {
    if (!graph_[edge.target].halted) continue;
    report(parent, {state, move.tag}, "the run ends here, with an instant that fails");
    finite_violation_->path.edges.push_back(edge);
    return;
  }
}

void Product::report(Node parent, StateGraph::Edge last, std::string note) {
  if (finite_violation_) return;
  finite_violation_ = GraphViolation{{}, std::move(note)};
  if (parent == no_node) return;
  finite_violation_->path.edges = path_to(parent);
  finite_violation_->path.edges.push_back(last);
}

std::vector<StateGraph::Edge> Product::path_to(Node node) const {
  std::vector<StateGraph::Edge> path;
  for (; nodes_[node].parent != no_node; node = nodes_[node].parent) {
    path.push_back({nodes_[node].state, nodes_[node].tag});
  }
  std::ranges::reverse(path);
  return path;
}

// The automaton reads the step and then the state after it, or just the instant.
Product::MoveRange Product::moves_over(std::uint32_t claim, Term tag, Term mark) {
  const std::uint64_t key = pack(tag.id(), mark.id());
  if (const auto known = known_moves_[claim].find(key); known != known_moves_[claim].end()) return known->second;
  const auto begin = static_cast<std::uint32_t>(moves_.size());
  const Automaton::Letter step = letter_at(tag, mark);
  const Automaton::Letter state = letter_at({}, mark);
  const Automaton::Letter last = has_instants_ ? last_letter(mark) : state;
  std::vector<Automaton::Edge> edges;
  for (const Automaton::Edge& first : automaton_.edges(claims_[claim], step)) {
    if (has_instants_) {
      edges.push_back(first);
      continue;
    }
    for (const Automaton::Edge& second : automaton_.edges(first.next, state)) {
      Automaton::add_edge(edges, {second.next, first.postponed & second.postponed});
    }
  }
  for (const Automaton::Edge& edge : edges) moves_.push_back(claim_move(edge, tag, last));
  return known_moves_[claim][key] = {begin, static_cast<std::uint32_t>(moves_.size())};
}

Product::ClaimMove Product::claim_move(Automaton::Edge edge, Term tag, Automaton::Letter last) {
  const auto [numbered, is_new] = claim_numbers_.try_emplace(edge.next, claims_.size());
  if (is_new) {
    claims_.push_back(edge.next);
    known_moves_.emplace_back();
    nodes_by_claim_.emplace_back(graph_.size() * sizeof(Node));
  }
  return {numbered->second,
          tag,
          edge.postponed,
          automaton_.may_recur(edge.next),
          edge.next == Automaton::accepts_anything,
          automaton_.accepts_constant(edge.next, last)};
}

Automaton::Letter Product::letter_at(Term tag, Term mark) const {
  Automaton::Letter letter = 0;
  for (std::size_t bit = 0; bit < automaton_.propositions().size(); ++bit) {
    if (StepFacts::of(tag).satisfies(*automaton_.propositions()[bit], StateFacts::of(mark).projections)) {
      letter |= Automaton::Letter{1} << bit;
    }
  }
  return letter;
}

// The letter that repeats for ever if the run ends in a state with this mark.
Automaton::Letter Product::last_letter(Term mark) const {
  if (!has_instants_) return letter_at({}, mark);
  Automaton::Letter letter = 0;
  for (std::size_t bit = 0; bit < automaton_.propositions().size(); ++bit) {
    if (properties::holds_after_a_failure(*automaton_.propositions()[bit], StateFacts::of(mark).projections)) {
      letter |= Automaton::Letter{1} << bit;
    }
  }
  return letter;
}

}  // namespace ravel
