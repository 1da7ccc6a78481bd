#include "checker/liveness/branching_time.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "checker/liveness/condensation.hpp"
#include "checker/properties/facts.hpp"

namespace ravel {
namespace {

using Bits = Condensation::Bits;

// The first of the shortest paths from state 0 to a state that is wanted.
std::optional<GraphPath> path_to_nearest(const StateGraph& graph, const std::function<bool(StateId)>& is_wanted) {
  constexpr StateId unseen = UINT32_MAX;
  std::vector<StateId> parents(graph.size(), unseen);
  std::vector<StateId> queue{0};
  parents[0] = 0;
  std::size_t next = 0;
  for (; next < queue.size() && !is_wanted(queue[next]); ++next) {
    check_resources();
    for (const StateGraph::Edge& edge : graph.edges(queue[next])) {
      if (parents[edge.target] != unseen) continue;
      parents[edge.target] = queue[next];
      queue.push_back(edge.target);
    }
  }
  if (next == queue.size()) return std::nullopt;
  GraphPath path;
  for (StateId state = queue[next]; state != 0; state = parents[state]) {
    path.edges.push_back(*std::ranges::find(graph.edges(parents[state]), state, &StateGraph::Edge::target));
  }
  std::ranges::reverse(path.edges);
  return path;
}

// The nearest state from which no state that `is_good` can be reached. Anything may follow one that is not whole.
std::optional<GraphViolation> find_hopeless_state(const StateGraph& graph, const std::function<bool(StateId)>& is_good,
                                                  std::string note) {
  const std::vector<Bits> hope = Condensation(graph).futures(
      [&](StateId state) -> Bits { return !graph.is_whole(state) || is_good(state) ? 1 : 0; });
  std::optional<GraphPath> path = path_to_nearest(graph, [&](StateId state) { return hope[state] == 0; });
  if (!path) return std::nullopt;
  return GraphViolation{std::move(*path), std::move(note)};
}

std::vector<Term> processes_that_may_be_stuck(const StateGraph& graph) {
  boost::unordered_flat_set<Term> marks;
  boost::unordered_flat_set<Term> processes;
  for (StateId state = 0; state < graph.size(); ++state) {
    if (!graph[state].expanded || !marks.insert(graph[state].mark).second) continue;
    for (const Term process : StateFacts::of(graph[state].mark).unfinished) processes.insert(process);
  }
  return {processes.begin(), processes.end()};
}

// For each state, which of at most 64 processes are stuck there.
std::vector<Bits> stuck_among(TermSpan processes, const StateGraph& graph, const Condensation& condensation) {
  boost::unordered_flat_map<Term, Bits> bit_of;
  for (std::size_t index = 0; index < processes.size(); ++index) bit_of[processes[index]] = Bits{1} << index;
  const auto bits_of = [&](TermSpan some) {
    Bits bits = 0;
    for (const Term process : some) {
      if (const auto found = bit_of.find(process); found != bit_of.end()) bits |= found->second;
    }
    return bits;
  };
  const auto unfinished = [&](StateId state) { return bits_of(StateFacts::of(graph[state].mark).unfinished); };
  const std::vector<Bits> may_move = condensation.futures([&](StateId state) {
    Bits movers = graph.is_whole(state) ? 0 : ~Bits{0};
    for (const StateGraph::Edge& edge : graph.edges(state)) movers |= bits_of(StepFacts::of(edge.tag).movers);
    return movers;
  });
  std::vector<Bits> stuck = condensation.futures([&](StateId state) {
    const bool lasts = condensation.is_on_a_cycle(state) || (graph.ends_a_run(state) && !graph[state].halted);
    return lasts ? unfinished(state) : 0;
  });
  // A few last ticks are no sign that others run on: how many there are depends on the scale of time.
  const std::vector<Bits> runs_on = condensation.futures([&](StateId state) -> Bits {
    const auto is_tick = [](const StateGraph::Edge& edge) { return StepFacts::of(edge.tag).is_tick; };
    return condensation.is_on_a_cycle(state) || !std::ranges::all_of(graph.edges(state), is_tick) ? 1 : 0;
  });
  for (StateId state = 0; state < graph.size(); ++state) {
    stuck[state] = runs_on[state] == 0 ? 0 : stuck[state] & ~may_move[state];
    if (stuck[state] != 0) stuck[state] &= unfinished(state);
  }
  return stuck;
}

}  // namespace

std::optional<GraphViolation> find_point_of_no_return(const StateGraph& graph, const Formula& goal,
                                                      Positions positions) {
  const bool has_instants = positions == Positions::instants;
  const auto holds_at_step = [&](const StateGraph::Edge& edge) {
    const StateGraph::State& after = graph[edge.target];
    const StepFacts step = StepFacts::of(edge.tag);
    if (!after.expanded || (has_instants ? after.halted : !step.shows_something())) return false;
    return step.satisfies(goal, StateFacts::of(after.mark).projections);
  };
  const auto holds_here = [&](StateId state) {
    if (!has_instants && properties::holds_at(goal, {StateFacts::of(graph[state].mark).projections})) return true;
    return std::ranges::any_of(graph.edges(state), holds_at_step);
  };
  return find_hopeless_state(graph, holds_here, "after this trace it can no longer be reached");
}

std::optional<GraphViolation> find_livelock(const StateGraph& graph) {
  const auto progresses = [](const StateGraph::Edge& edge) { return StepFacts::of(edge.tag).progresses; };
  const auto ends_or_progresses = [&](StateId state) {
    return graph.ends_a_run(state) || StateFacts::of(graph[state].mark).all_have_ended ||
           std::ranges::any_of(graph.edges(state), progresses);
  };
  return find_hopeless_state(graph, ends_or_progresses,
                             "after this trace runs go on, but no output, communication or end can follow");
}

std::optional<GraphViolation> find_partial_deadlock(const StateGraph& graph) {
  constexpr std::size_t at_a_time = 64;
  const Condensation condensation(graph);
  const std::vector<Term> processes = processes_that_may_be_stuck(graph);
  const auto for_each_group = [&](const std::function<void(TermSpan, const std::vector<Bits>&)>& use) {
    for (std::size_t first = 0; first < processes.size(); first += at_a_time) {
      const TermSpan group = TermSpan(processes).subspan(first, std::min(at_a_time, processes.size() - first));
      use(group, stuck_among(group, graph, condensation));
    }
  };
  std::vector<bool> is_bad(graph.size());
  for_each_group([&](TermSpan /*group*/, const std::vector<Bits>& stuck) {
    for (StateId state = 0; state < graph.size(); ++state) is_bad[state] = is_bad[state] || stuck[state] != 0;
  });
  std::optional<GraphPath> path = path_to_nearest(graph, [&](StateId state) -> bool { return is_bad[state]; });
  if (!path) return std::nullopt;
  const StateId end = path->edges.empty() ? 0 : path->edges.back().target;
  GraphViolation violation{std::move(*path),
                           "after this trace some process can never move again, though others run on"};
  for_each_group([&](TermSpan group, const std::vector<Bits>& stuck) {
    for (std::size_t index = 0; index < group.size(); ++index) {
      if ((stuck[end] >> index & 1U) != 0) violation.stuck.push_back(group[index]);
    }
  });
  return violation;
}

}  // namespace ravel
