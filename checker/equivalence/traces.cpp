#include "checker/equivalence/traces.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

// The deterministic system whose states are sets of states, built as far as it is asked for.
class Subsets {
 public:
  Subsets(const Lts& lts, const TraceOptions& options) : lts_(lts), options_(options) {}

  State size() const { return static_cast<State>(sets_.size()); }

  State intern(std::vector<State> states) {
    if (options_.skips_silent_steps) states = silent_closure(lts_, std::move(states));
    const auto [entry, is_new] = numbers_.try_emplace(std::move(states), size());
    if (is_new) {
      sets_.push_back(&entry->first);
      constexpr std::size_t overhead = 128;
      spend(overhead + entry->first.capacity() * sizeof(State));
    }
    return entry->second;
  }

  // Sorted by action. A mark stays a loop.
  std::vector<Edge> edges_of(State set) {
    check_resources();
    std::vector<Edge> all;
    for (const State state : *sets_[set]) {
      for (const Edge edge : lts_.edges_of(state)) {
        if (edge.action != silent || !options_.skips_silent_steps) all.push_back(edge);
      }
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    std::vector<Edge> edges;
    for (auto edge = all.begin(); edge != all.end();) {
      const Action action = edge->action;
      std::vector<State> targets;
      for (; edge != all.end() && edge->action == action; ++edge) targets.push_back(edge->target);
      edges.push_back({action, lts_.alphabet.is_mark(action) ? set : intern(std::move(targets))});
    }
    spend(edges.size() * sizeof(Edge));
    return edges;
  }

 private:
  void spend(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ > options_.max_bytes) {
      throw ResourceExhausted("the sets of states that traces lead to outgrew the memory limit (--max-memory)");
    }
  }

  const Lts& lts_;
  TraceOptions options_;
  std::unordered_map<std::vector<State>, State, boost::hash<std::vector<State>>> numbers_;
  std::vector<const std::vector<State>*> sets_;
  std::uint64_t bytes_ = 0;
};

// The sets that are taken to have the same traces until a difference shows, as in Hopcroft and Karp's algorithm.
class AssumedEqual {
 public:
  // Whether this is news.
  bool add(State left, State right) {
    while (parent_.size() <= std::max(left, right)) parent_.push_back(static_cast<State>(parent_.size()));
    left = root(left);
    right = root(right);
    parent_[std::max(left, right)] = std::min(left, right);
    return left != right;
  }

 private:
  State root(State set) {
    while (parent_[set] != set) set = parent_[set] = parent_[parent_[set]];
    return set;
  }

  std::vector<State> parent_;
};

struct SetPair {
  State left, right;
  std::size_t before;  // the pair from which `action` leads here
  Action action;
};

std::vector<Action> trace_to(std::span<const SetPair> pairs, std::size_t index, Action last) {
  std::vector<Action> actions{last};
  for (; index != 0; index = pairs[index].before) actions.push_back(pairs[index].action);
  std::reverse(actions.begin(), actions.end());
  return actions;
}

}  // namespace

std::optional<TraceDifference> find_trace_difference(const Lts& lts, State left, State right,
                                                     const TraceOptions& options) {
  Subsets subsets(lts, options);
  AssumedEqual assumed;
  std::vector<SetPair> pairs{{subsets.intern({left}), subsets.intern({right}), 0, silent}};
  if (!assumed.add(pairs[0].left, pairs[0].right)) return std::nullopt;
  for (std::size_t next = 0; next < pairs.size(); ++next) {
    const std::vector<Edge> lefts = subsets.edges_of(pairs[next].left);
    const std::vector<Edge> rights = subsets.edges_of(pairs[next].right);
    const auto [one, other] = std::ranges::mismatch(lefts, rights, {}, &Edge::action, &Edge::action);
    if (one != lefts.end() || other != rights.end()) {
      const bool left_can = other == rights.end() || (one != lefts.end() && one->action < other->action);
      return TraceDifference{trace_to(pairs, next, left_can ? one->action : other->action), left_can};
    }
    for (std::size_t i = 0; i < lefts.size(); ++i) {
      if (assumed.add(lefts[i].target, rights[i].target)) {
        pairs.push_back({lefts[i].target, rights[i].target, next, lefts[i].action});
      }
    }
  }
  return std::nullopt;
}

Lts determinise(const Lts& lts, const TraceOptions& options) {
  Subsets subsets(lts, options);
  Lts result{lts.alphabet, subsets.intern({lts.initial})};
  while (result.size() < subsets.size()) {
    const std::vector<Edge> edges = subsets.edges_of(result.size());
    result.edges.insert(result.edges.end(), edges.begin(), edges.end());
    result.close_state();
  }
  return result;
}

}  // namespace ravel::equivalence
