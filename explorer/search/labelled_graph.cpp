#include "explorer/search/labelled_graph.hpp"

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <memory>
#include <mutex>

#include "explorer/search/breadth_first.hpp"

namespace ravel {
namespace {

struct LabelHash {
  std::size_t operator()(const Label& label) const {
    std::size_t hash = label.rule;
    boost::hash_range(hash, label.processes.begin(), label.processes.end());
    boost::hash_range(hash, label.events.begin(), label.events.end());
    for (const Span& source : label.sources) boost::hash_combine(hash, source.begin);
    for (const Reading& reading : label.readings) boost::hash_combine(hash, reading.value);
    boost::hash_range(hash, label.premises.begin(), label.premises.end());
    return hash;
  }
};

// Tags each label with its number, and marks the deadlocks. All threads share one, under a lock.
class LabelNumbering : public Observer {
 public:
  explicit LabelNumbering(const Model& model) : model_(model) {}

  bool wants_labels() const override { return true; }

  Term tag(const Label& label) override {
    const std::lock_guard lock(mutex_);
    return Term::integer(numbers_.try_emplace(label, numbers_.size()).first->second);
  }

  Term visit(StateId /*state*/, Expander& expanded) override {
    const bool is_deadlock = expanded.steps().empty() && !model_.unfinished(expanded.components()).empty();
    return Term::boolean(is_deadlock);
  }

  std::vector<const Label*> by_number() const {
    std::vector<const Label*> labels(numbers_.size());
    for (const auto& [label, number] : numbers_) labels[number] = &label;
    return labels;
  }

 private:
  const Model& model_;
  std::mutex mutex_;
  boost::unordered_flat_map<Label, std::uint32_t, LabelHash> numbers_;
};

LabelledGraph::End end_of(const StateGraph& graph, StateId state) {
  using End = LabelledGraph::End;
  if (!graph.is_whole(state)) return End::cut_off;
  if (!graph.ends_a_run(state)) return End::none;
  if (graph[state].halted) return End::fault;
  return graph[state].mark == Term::boolean(true) ? End::deadlock : End::terminated;
}

// Returns the search's StateId of each state.
std::vector<StateId> renumber(const StateGraph& found, const std::vector<const Label*>& labels, LabelledGraph& graph) {
  constexpr std::uint32_t unnumbered = UINT32_MAX;
  std::vector<StateId> order{0};
  std::vector<std::uint32_t> state_numbers(found.size(), unnumbered);
  std::vector<std::uint32_t> label_numbers(labels.size(), unnumbered);
  state_numbers[0] = 0;
  graph.first_edge.push_back(0);
  for (std::size_t state = 0; state < order.size(); ++state) {
    for (const auto& [target, tag] : found.edges(order[state])) {
      if (state_numbers[target] == unnumbered) {
        state_numbers[target] = static_cast<std::uint32_t>(order.size());
        order.push_back(target);
      }
      std::uint32_t& label = label_numbers[tag.as_integer()];
      if (label == unnumbered) {
        label = static_cast<std::uint32_t>(graph.labels.size());
        graph.labels.push_back(*labels[tag.as_integer()]);
      }
      graph.edges.push_back({state_numbers[target], label});
    }
    graph.first_edge.push_back(graph.edges.size());
    graph.ends.push_back(end_of(found, order[state]));
  }
  return order;
}

}  // namespace

LabelledGraph explore_graph(const Model& model, const SearchOptions& options) {
  SearchOptions unreduced = options;
  unreduced.reduce = false;
  LabelNumbering numbering(model);
  BreadthFirstSearch search(model, unreduced, {model.initial(), [&]() -> Observer& { return numbering; }, true});
  while (search.advance()) {
  }
  search.finish();
  LabelledGraph graph;
  graph.summary = search.summary();
  graph.edges.reserve(graph.summary.transitions);
  graph.configuration = search.configurations_of(renumber(search.graph(), numbering.by_number(), graph));
  return graph;
}

}  // namespace ravel
