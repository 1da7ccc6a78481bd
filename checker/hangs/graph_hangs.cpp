#include "checker/hangs/graph_hangs.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "checker/liveness/sccs.hpp"
#include "checker/properties/facts.hpp"
#include "semantics/core/model/successors.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

// Of a graph that is not whole, this many states at its edge are looked at one by one.
constexpr std::size_t states_to_probe = 32;

// The states in an order that does not depend on their ids, with a shortest path to each.
class BreadthFirstTree {
 public:
  explicit BreadthFirstTree(const StateGraph& graph) : graph_(graph), parents_(graph.size(), unseen) {
    parents_[0] = 0;
    for (std::size_t next = 0; next < order_.size(); ++next) {
      check_resources();
      if (!graph[order_[next]].expanded) continue;
      for (const StateGraph::Edge& edge : graph.edges(order_[next])) {
        if (parents_[edge.target] != unseen) continue;
        parents_[edge.target] = order_[next];
        order_.push_back(edge.target);
      }
    }
  }

  const std::vector<StateId>& order() const { return order_; }

  // The earliest state on the path to `state` from which on all are wanted.
  StateId earliest(StateId state, const std::function<bool(StateId)>& is_wanted) const {
    while (state != 0 && is_wanted(parents_[state])) state = parents_[state];
    return state;
  }

  GraphPath path_to(StateId state) const {
    GraphPath path;
    for (; state != 0; state = parents_[state]) {
      path.edges.push_back(*std::ranges::find(graph_.edges(parents_[state]), state, &StateGraph::Edge::target));
    }
    std::ranges::reverse(path.edges);
    return path;
  }

 private:
  static constexpr StateId unseen = UINT32_MAX;
  const StateGraph& graph_;
  std::vector<StateId> parents_;
  std::vector<StateId> order_ = {0};
};

class HangCollector {
 public:
  HangCollector(const StateGraph& graph, const ConfigurationOf& configuration_of, HangDetector& detector)
      : graph_(graph),
        configuration_of_(configuration_of),
        detector_(detector),
        fates_(graph, configuration_of, detector) {}

  std::vector<GraphHang> collect() {
    const auto states = std::views::iota(StateId{0}, graph_.size());
    if (std::ranges::any_of(states, [&](StateId state) { return fates_.has_lasting_hang(state); })) collect_lasting();
    if (!std::ranges::all_of(states, [&](StateId state) { return graph_.is_whole(state); })) probe_the_edge();
    return std::move(found_);
  }

 private:
  const BreadthFirstTree& tree() { return tree_ ? *tree_ : tree_.emplace(graph_); }

  bool keeps_a_hang(StateId source, const StateGraph::Edge& edge) {
    return !graph_[edge.target].halted && fates_.keeps_a_hang(source, edge);
  }

  // A process may be doomed long before those that it waits for have come to a stand. All have in a bottom SCC.
  void collect_lasting() {
    const Sccs sccs(graph_.size(), [&](StateId source, std::vector<StateId>& targets) {
      if (!fates_.has_lasting_hang(source)) return;
      for (const StateGraph::Edge& edge : graph_.edges(source)) {
        if (keeps_a_hang(source, edge)) targets.push_back(edge.target);
      }
    });
    std::vector<bool> is_seen(sccs.count());
    for (const StateId state : tree().order()) {
      if (!fates_.has_lasting_hang(state) || graph_[state].halted || is_seen[sccs.of(state)]) continue;
      check_resources();
      is_seen[sccs.of(state)] = true;
      bool is_bottom = true;
      bool can_be_left = false;
      for (const StateId member : sccs.members(sccs.of(state))) {
        for (const StateGraph::Edge& edge : graph_.edges(member)) {
          if (sccs.of(edge.target) == sccs.of(state)) continue;
          is_bottom = is_bottom && !keeps_a_hang(member, edge);
          can_be_left = can_be_left || is_of_the_program(StepFacts::of(edge.tag).initiative);
        }
      }
      if (is_bottom) collect_at(state, can_be_left);
    }
  }

  void collect_at(StateId bottom, bool needs_every_step) {
    for (Hang& hang : detector_.hangs_of(fates_.hanging_at(bottom))) {
      std::erase_if(hang.excused, [&](const Excused& each) { return !fates_.lasts(bottom, each.process.process); });
      const auto lasts_at = [&](StateId state) {
        return std::ranges::any_of(hang.stuck,
                                   [&](const Unfinished& each) { return fates_.lasts(state, each.process); });
      };
      if (!lasts_at(bottom)) hang.stuck.clear();
      if (!is_new(hang, needs_every_step)) continue;
      const StateId first = tree().earliest(bottom, [&](StateId state) {
        return lasts_at(state) && has_the_same(detector_.hangs_of(fates_.hanging_at(state)), hang);
      });
      found_.push_back({tree().path_to(first), std::move(hang), needs_every_step});
    }
  }

  void probe_the_edge() {
    std::vector<StateId> edge = tree().order();
    std::erase_if(edge, [&](StateId state) { return graph_.is_whole(state); });
    const std::size_t stride = edge.size() / states_to_probe + 1;
    for (std::size_t index = 0; index < edge.size(); index += stride) {
      for (Hang& hang : certain_hangs_at(edge[index])) {
        if (!is_new(hang, false)) continue;
        const StateId first =
            tree().earliest(edge[index], [&](StateId state) { return has_the_same(certain_hangs_at(state), hang); });
        found_.push_back({tree().path_to(first), std::move(hang)});
      }
    }
  }

  std::vector<Hang> certain_hangs_at(StateId state) {
    check_resources();
    const Configuration configuration = configuration_of_(state);
    return is_halted(configuration) ? std::vector<Hang>() : detector_.certain_hangs(configuration, true);
  }

  static bool has_the_same(const std::vector<Hang>& hangs, const Hang& wanted) {
    return std::ranges::any_of(hangs, [&](const Hang& each) {
      return each.places == wanted.places &&
             std::ranges::equal(each.stuck, wanted.stuck, {}, &Unfinished::process, &Unfinished::process);
    });
  }

  bool is_new(const Hang& hang, bool needs_every_step) {
    if (hang.stuck.empty() && hang.excused.empty()) return false;
    return seen_.emplace(hang.places, hang.stuck.empty(), needs_every_step).second;
  }

  const StateGraph& graph_;
  const ConfigurationOf& configuration_of_;
  HangDetector& detector_;
  Fates fates_;
  std::optional<BreadthFirstTree> tree_;
  std::set<std::tuple<std::vector<Span>, bool, bool>> seen_;
  std::vector<GraphHang> found_;
};

}  // namespace

std::vector<GraphHang> find_hangs(const StateGraph& graph, const ConfigurationOf& configuration_of,
                                  HangDetector& detector) {
  if (!detector.can_find_any() || graph.size() == 0) return {};
  return HangCollector(graph, configuration_of, detector).collect();
}

}  // namespace ravel
