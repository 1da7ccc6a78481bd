#include "checker/equivalence/lts.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

namespace ravel::equivalence {
namespace {

// Lays out the edges that `for_each` yields, in any order of sources. It is called twice: to count, and to place.
template <class ForEach>
Lts gather_edges(Alphabet alphabet, State size, ForEach for_each) {
  Lts lts{std::move(alphabet)};
  lts.first_edge.assign(std::size_t{size} + 1, 0);
  for_each([&](State source, Edge) { ++lts.first_edge[source + 1]; });
  std::partial_sum(lts.first_edge.begin(), lts.first_edge.end(), lts.first_edge.begin());
  lts.edges.resize(lts.first_edge.back());
  std::vector<std::size_t> next = lts.first_edge;
  for_each([&](State source, Edge edge) { lts.edges[next[source]++] = edge; });
  return lts;
}

void sort_and_drop_repeats(Lts& lts) {
  auto kept = lts.edges.begin();
  for (State state = 0; state < lts.size(); ++state) {
    const std::span own(lts.edges.data() + lts.first_edge[state], lts.edges.data() + lts.first_edge[state + 1]);
    std::sort(own.begin(), own.end());
    lts.first_edge[state] = kept - lts.edges.begin();
    for (const Edge edge : own.first(std::unique(own.begin(), own.end()) - own.begin())) *kept++ = edge;
  }
  lts.edges.erase(kept, lts.edges.end());
  lts.edges.shrink_to_fit();
  lts.first_edge.back() = lts.edges.size();
}

}  // namespace

Action Alphabet::intern(const std::string& name, bool as_mark) {
  const auto [entry, is_new] = (as_mark ? marks_ : visible_).try_emplace(name, size());
  if (is_new) {
    names_.push_back(name);
    is_mark_.push_back(as_mark);
  }
  return entry->second;
}

Action Alphabet::visible(const std::string& name) { return intern(name, false); }

Action Alphabet::mark(const std::string& name) { return intern(name, true); }

Action Alphabet::adopt(const Alphabet& other, Action action) {
  return action < first_visible ? action : intern(other.name(action), other.is_mark(action));
}

std::size_t Lts::count_transitions() const {
  return std::count_if(edges.begin(), edges.end(), [this](Edge edge) { return !alphabet.is_mark(edge.action); });
}

Lts make_lts(Alphabet alphabet, State size, std::span<const Transition> transitions) {
  return gather_edges(std::move(alphabet), size, [&](auto add) {
    for (const Transition& each : transitions) add(each.source, each.edge);
  });
}

Lts with_edges_if(const Lts& lts, const std::function<bool(State, Edge)>& keeps) {
  Lts result{lts.alphabet, lts.initial};
  result.edges.reserve(lts.edges.size());
  for (State state = 0; state < lts.size(); ++state) {
    for (const Edge edge : lts.edges_of(state)) {
      if (keeps(state, edge)) result.edges.push_back(edge);
    }
    result.close_state();
  }
  return result;
}

Lts reachable_part(const Lts& lts) {
  constexpr State unseen = UINT32_MAX;
  Lts part{lts.alphabet};
  part.edges.reserve(lts.edges.size());
  std::vector<State> number(lts.size(), unseen);
  std::vector<State> queue{lts.initial};
  number[lts.initial] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Edge edge : lts.edges_of(queue[next])) {
      if (number[edge.target] == unseen) {
        number[edge.target] = static_cast<State>(queue.size());
        queue.push_back(edge.target);
      }
      part.edges.push_back({edge.action, number[edge.target]});
    }
    part.close_state();
  }
  return part;
}

Lts side_by_side(const Lts& left, const Lts& right) {
  Lts both{left.alphabet, left.initial, left.first_edge};
  both.edges.reserve(left.edges.size() + right.edges.size());
  both.edges.assign(left.edges.begin(), left.edges.end());
  std::vector<Action> renamed;
  for (Action action = 0; action < right.alphabet.size(); ++action) {
    renamed.push_back(both.alphabet.adopt(right.alphabet, action));
  }
  for (State state = 0; state < right.size(); ++state) {
    for (const Edge edge : right.edges_of(state))
      both.edges.push_back({renamed[edge.action], left.size() + edge.target});
    both.close_state();
  }
  return both;
}

Lts quotient(const Lts& lts, const Partition& partition, SilentLoops loops) {
  const std::vector<State>& class_of = partition.class_of;
  Lts result = gather_edges(lts.alphabet, partition.size, [&](auto add) {
    for (State state = 0; state < lts.size(); ++state) {
      for (const Edge edge : lts.edges_of(state)) {
        if (loops == SilentLoops::drop && edge.action == silent && class_of[edge.target] == class_of[state]) continue;
        add(class_of[state], Edge{edge.action, class_of[edge.target]});
      }
    }
  });
  result.initial = class_of[lts.initial];
  sort_and_drop_repeats(result);
  return result;
}

std::vector<State> silent_closure(const Lts& lts, std::vector<State> states) {
  boost::unordered_flat_set<State> seen(states.begin(), states.end());
  states.assign(seen.begin(), seen.end());
  for (std::size_t next = 0; next < states.size(); ++next) {
    for (const Edge edge : lts.edges_of(states[next])) {
      if (edge.action == silent && seen.insert(edge.target).second) states.push_back(edge.target);
    }
  }
  std::sort(states.begin(), states.end());
  return states;
}

}  // namespace ravel::equivalence
