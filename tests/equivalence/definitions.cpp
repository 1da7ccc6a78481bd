#include "tests/equivalence/definitions.hpp"

#include <algorithm>
#include <set>

namespace ravel::equivalence::by_definition {
namespace {

using States = std::set<State>;

States after(const Lts& lts, const States& states, Action action) {
  States targets;
  for (const State state : states) {
    for (const Edge edge : lts.edges_of(state)) {
      if (edge.action == action) targets.insert(edge.target);
    }
  }
  return targets;
}

States silently_after(const Lts& lts, States states) {
  for (std::size_t before = 0; before != states.size();) {
    before = states.size();
    states.merge(after(lts, states, silent));
  }
  return states;
}

}  // namespace

std::vector<std::vector<bool>> bisimilarity(const Lts& lts, bool branching) {
  std::vector related(lts.size(), std::vector(lts.size(), true));
  std::vector<States> starts;
  for (State state = 0; state < lts.size(); ++state) {
    starts.push_back(branching ? silently_after(lts, {state}) : States{state});
  }
  const auto is_answered = [&](State source, Edge step, State other) {
    if (branching && step.action == silent && related[step.target][other]) return true;
    for (const State start : starts[other]) {
      for (const Edge answer : lts.edges_of(start)) {
        if (answer.action == step.action && related[source][start] && related[step.target][answer.target]) return true;
      }
    }
    return false;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (State one = 0; one < lts.size(); ++one) {
      for (State other = 0; other < lts.size(); ++other) {
        for (const Edge step : lts.edges_of(one)) {
          if (!related[one][other] || is_answered(one, step, other)) continue;
          related[one][other] = related[other][one] = false;
          changed = true;
        }
      }
    }
  }
  return related;
}

bool has_trace(const Lts& lts, State state, std::span<const Action> trace, bool skips_silent_steps) {
  States states{state};
  for (const Action action : trace)
    states = after(lts, skips_silent_steps ? silently_after(lts, states) : states, action);
  return !states.empty();
}

std::optional<std::size_t> shortest_difference(const Lts& lts, State left, State right) {
  std::set<std::pair<States, States>> seen, level{{{left}, {right}}};
  for (std::size_t length = 1; !level.empty(); ++length) {
    std::set<std::pair<States, States>> next;
    for (const auto& [lefts, rights] : level) {
      for (Action action = silent + 1; action < lts.alphabet.size(); ++action) {
        const std::pair pair{after(lts, silently_after(lts, lefts), action),
                             after(lts, silently_after(lts, rights), action)};
        if (pair.first.empty() != pair.second.empty()) return length;
        if (!lts.alphabet.is_mark(action) && seen.insert(pair).second) next.insert(pair);
      }
    }
    level = next;
  }
  return std::nullopt;
}

std::vector<bool> truth(const ModalFormula& formula, const Lts& lts) {
  using Kind = ModalFormula::Node::Kind;
  std::vector<std::vector<bool>> by_node;
  for (const ModalFormula::Node& node : formula.nodes) {
    std::vector<bool> values;
    for (State state = 0; state < lts.size(); ++state) {
      if (node.kind == Kind::conjunction) {
        values.push_back(std::ranges::all_of(node.operands, [&](auto each) -> bool { return by_node[each][state]; }));
        continue;
      }
      const std::vector<bool>& operand = by_node[node.operands[0]];
      States next = node.kind == Kind::silent_steps ? silently_after(lts, {state}) : after(lts, {state}, node.action);
      if (node.kind == Kind::silent_or_none) next.insert(state);
      values.push_back(node.kind == Kind::negation ? !operand[state]
                                                   : std::ranges::any_of(next, [&](State to) { return operand[to]; }));
    }
    by_node.push_back(values);
  }
  return by_node[formula.root];
}

bool equivalent(const Lts& left, const Lts& right, Equivalence equivalence) {
  const Lts both = side_by_side(left, right);
  const State other = left.size() + right.initial;
  if (equivalence == Equivalence::trace) return !shortest_difference(both, left.initial, other);
  return bisimilarity(both, equivalence == Equivalence::branching)[left.initial][other];
}

}  // namespace ravel::equivalence::by_definition
