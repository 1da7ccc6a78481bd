// Traces. A search stores no parents and no labels, so both are found again afterwards.
#include <algorithm>
#include <stdexcept>

#include "explorer/search/breadth_first.hpp"

namespace ravel {
namespace {

// A state with a step to the one in hand.
struct Parent {
  Root root = 0;
  Slot mover = 0;
  Configuration configuration = {};

  // The choice must not depend on ids or threads. Going backwards, taking the last mover first makes a trace in which
  // processes move in the order of the program.
  bool is_better_than(const Parent& other) const {
    if (root == 0 || other.root == 0) return root != 0;
    if (mover != other.mover) return mover > other.mover;
    return std::ranges::lexicographical_compare(configuration, other.configuration, CanonicalOrder());
  }
};

void consider_parent(Root root, Root child, Expander& expander, Parent& best) {
  check_resources();
  expander.expand(root);
  for (const Step& step : expander.steps()) {
    if (step.kind == Transition::Kind::limit || expander.target(step) != child) continue;
    Parent parent{root, step.mover, Configuration(expander.components())};
    if (parent.is_better_than(best)) best = std::move(parent);
  }
}

// Adds the first of the rules' own steps that leads to `target` and is wanted.
void replay_step(const Model& model, Trace& trace, const Configuration& target,
                 const std::function<bool(const Label&)>& is_wanted) {
  check_resources();
  for (Successor& step : successors(model, trace.last())) {
    const bool is_limit = step.fault && step.fault->kind == Fault::Kind::limit;
    if (is_limit || step.next != target || !is_wanted(step.label)) continue;
    trace.steps.push_back(std::move(step));
    return;
  }
  throw std::logic_error("the rules do not repeat a step that the search took");
}

}  // namespace

Trace BreadthFirstSearch::trace_to(StateId state) {
  std::vector<Root> backwards{space_.states[state]};
  auto level =
      static_cast<std::size_t>(std::ranges::upper_bound(levels_, state, {}, &Level::begin) - levels_.begin()) - 1;
  while (level-- > 0) backwards.push_back(parent_of(backwards.back(), level));
  Trace trace{plan_.start, {}, {}};
  for (std::size_t index = backwards.size() - 1; index-- > 0;) {
    reader_.load(backwards[index]);
    replay_step(space_.model, trace, Configuration(reader_.components()), [](const Label&) { return true; });
  }
  return trace;
}

Root BreadthFirstSearch::parent_of(Root child, std::size_t level) {
  constexpr std::size_t portion = 256;
  const StateId begin = levels_[level].begin;
  const StateId end = levels_[level + 1].begin;
  if (end - begin == 1) return space_.states[begin];
  // Where every step changes at most two components, most states can be ruled out without expanding them.
  const bool steps_are_local = !levels_[level].has_unusual_steps;
  std::vector<Parent> best(workers_.size());
  pool_.share(end - begin, portion, [&](unsigned worker, std::size_t from, std::size_t to) {
    for (std::size_t offset = from; offset < to; ++offset) {
      const Root root = space_.states[static_cast<StateId>(begin + offset)];
      if (int changes = 2; steps_are_local && !space_.trees->are_close(root, child, changes)) continue;
      consider_parent(root, child, workers_[worker].expander(), best[worker]);
    }
  });
  const Root parent = std::ranges::min_element(best, &Parent::is_better_than)->root;
  if (parent == 0) throw std::logic_error("a state has no parent in the level before it");
  return parent;
}

Trace BreadthFirstSearch::trace_along(const GraphPath& path) {
  Observer& observer = workers_.front().observer();
  Trace trace{plan_.start, {}, path.loop};
  for (const StateGraph::Edge& edge : path.edges) {
    replay_step(space_.model, trace, configuration(edge.target),
                [&](const Label& label) { return observer.tag(label) == edge.tag; });
  }
  return trace;
}

}  // namespace ravel
