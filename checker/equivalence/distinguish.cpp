// Two states were separated because one has a step that the other cannot answer: each answer ends in a state that was
// separated earlier from the step's target. The formula names the step, and rules out each answer in turn.
//
// Under branching bisimulation an answer may begin with silent steps, and it also fails if they change too much. Such
// a pair may have been separated in the same round, but lies further down the silent steps, which have no cycle.
#include "checker/equivalence/distinguish.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <stdexcept>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

class Distinguisher {
 public:
  using Index = ModalFormula::Index;

  Distinguisher(const Lts& lts, Bisimulation kind)
      : lts_(lts), branching_(kind == Bisimulation::branching), refinement_(refine(lts, kind)) {}

  ModalFormula run(State left, State right) && {
    formula_.root = tell_apart(left, right);
    return std::move(formula_);
  }

 private:
  using Node = ModalFormula::Node;
  using Kind = Node::Kind;

  // A step without an answer, and the states that the answers show to differ from its source and from its target.
  struct Challenge {
    Edge step;
    std::vector<State> unlike_source = {}, unlike_target = {};
    std::size_t cost() const { return unlike_source.size() + unlike_target.size(); }
  };

  void spend(std::size_t work) {
    check_resources();
    constexpr std::size_t max_work = 50'000'000;
    constexpr std::size_t max_nodes = 20'000;
    work_ += work;
    if (work_ > max_work || formula_.nodes.size() > max_nodes || depth_ > max_nodes / 4) {
      throw ResourceExhausted("the formula that tells them apart is too large to show");
    }
  }

  std::vector<State> starts_of_answers(State state) {
    std::vector<State> starts = branching_ ? silent_closure(lts_, {state}) : std::vector{state};
    spend(starts.size());
    return starts;
  }

  std::optional<Challenge> challenge(State source, Edge step, State other, std::span<const State> starts) {
    const std::uint32_t round = refinement_.separated_in(source, other);
    const bool may_stay = branching_ && step.action == silent;
    Challenge found{step};
    for (const State start : starts) {
      spend(1 + lts_.edges_of(start).size());
      std::vector<State> ends = may_stay ? std::vector{start} : std::vector<State>{};
      for (const Edge edge : lts_.edges_of(start)) {
        if (edge.action == step.action) ends.push_back(edge.target);
      }
      const auto differs = [&](State end) {
        const std::uint32_t when = refinement_.separated_in(step.target, end);
        return !lts_.alphabet.is_mark(step.action) && (when < round || (may_stay && when == round));
      };
      if (std::ranges::all_of(ends, differs)) {
        found.unlike_target.insert(found.unlike_target.end(), ends.begin(), ends.end());
      } else if (start != other && refinement_.separated_in(source, start) <= round) {
        found.unlike_source.push_back(start);
      } else {
        return std::nullopt;
      }
    }
    return found;
  }

  std::optional<Challenge> cheapest_challenge(State source, State other) {
    const std::vector<State> starts = starts_of_answers(other);
    std::optional<Challenge> best;
    for (const Edge step : lts_.edges_of(source)) {
      std::optional<Challenge> found = challenge(source, step, other, starts);
      if (found && (!best || found->cost() < best->cost())) best = std::move(found);
    }
    return best;
  }

  Index tell_apart(State left, State right) {
    if (const auto known = by_pair_.find(pack(left, right)); known != by_pair_.end()) return known->second;
    const std::optional<Challenge> by_left = cheapest_challenge(left, right);
    const std::optional<Challenge> by_right = cheapest_challenge(right, left);
    if (!by_left && !by_right) throw std::logic_error("two states were separated for no reason");
    ++depth_;
    const Index formula = by_left && (!by_right || by_left->cost() <= by_right->cost())
                              ? express(left, *by_left)
                              : make({Kind::negation, {express(right, *by_right)}});
    --depth_;
    return by_pair_[pack(left, right)] = formula;
  }

  Index express(State source, const Challenge& found) {
    const Index after = conjunction(rule_out(found.step.target, found.unlike_target));
    if (!branching_) return make({Kind::step, {after}, found.step.action});
    std::vector<Index> before = rule_out(source, found.unlike_source);
    if (found.step.action != silent) {
      before.push_back(make({Kind::step, {after}, found.step.action}));
    } else {
      before.push_back(before.empty() ? after : make({Kind::silent_or_none, {after}}));
    }
    const Index all = conjunction(std::move(before));
    return formula_.nodes[all].kind == Kind::silent_steps ? all : make({Kind::silent_steps, {all}});
  }

  // Formulas that all hold in `state`, and of which one fails in each of `others`.
  std::vector<Index> rule_out(State state, std::span<const State> others) {
    std::vector<Index> formulas;
    for (const State other : others) {
      if (std::ranges::all_of(formulas, [&](Index formula) { return holds(formula, other); })) {
        formulas.push_back(tell_apart(state, other));
      }
    }
    return formulas;
  }

  bool holds(Index index, State state) {
    spend(1);
    if (const auto known = truth_.find(pack(index, state)); known != truth_.end()) return known->second;
    constexpr std::size_t cost_of_an_entry = 8;
    spend(cost_of_an_entry);
    const bool value = evaluate(formula_.nodes[index], state);
    return truth_[pack(index, state)] = value;
  }

  bool evaluate(const Node& node, State state) {
    const auto operand_holds = [&](State where) { return holds(node.operands[0], where); };
    const auto leads_there = [&](Edge edge) { return edge.action == node.action && operand_holds(edge.target); };
    switch (node.kind) {
      case Kind::conjunction:
        return std::ranges::all_of(node.operands, [&](Index operand) { return holds(operand, state); });
      case Kind::negation:
        return !operand_holds(state);
      case Kind::step:
        return std::ranges::any_of(lts_.edges_of(state), leads_there);
      case Kind::silent_steps:
        return std::ranges::any_of(starts_of_answers(state), operand_holds);
      case Kind::silent_or_none:
        return operand_holds(state) || std::ranges::any_of(lts_.edges_of(state), leads_there);
    }
    return false;
  }

  Index conjunction(std::vector<Index> operands) {
    return operands.size() == 1 ? operands[0] : make({Kind::conjunction, std::move(operands)});
  }

  Index make(Node node) {
    const auto [entry, is_new] = by_node_.try_emplace(node, formula_.nodes.size());
    if (is_new) formula_.nodes.push_back(std::move(node));
    return entry->second;
  }

  const Lts& lts_;
  bool branching_;
  Refinement refinement_;
  ModalFormula formula_;
  std::map<Node, Index> by_node_;
  boost::unordered_flat_map<std::uint64_t, Index> by_pair_;
  boost::unordered_flat_map<std::uint64_t, bool> truth_;
  std::size_t work_ = 0, depth_ = 0;
};

}  // namespace

ModalFormula distinguish(const Lts& lts, State left, State right, Bisimulation kind) {
  return Distinguisher(lts, kind).run(left, right);
}

}  // namespace ravel::equivalence
