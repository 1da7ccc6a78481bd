#include "checker/equivalence/time_scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "checker/equivalence/equivalence.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::equivalence {
namespace {

// 0 unless this is what tick_name gives.
std::int64_t length_of_tick(const std::string& name) {
  if (!name.starts_with("tick(")) return 0;
  double seconds = 0;
  std::from_chars(name.data() + name.find('(') + 1, name.data() + name.size(), seconds);
  constexpr double longest = 9e15;
  if (!(seconds > 0 && seconds < longest)) return 0;
  const std::int64_t milliseconds = std::llround(seconds * milliseconds_in_a_second);
  return tick_name(milliseconds) == name ? milliseconds : 0;
}

// For each state, the one that it comes to by ticks that have no alternative.
std::vector<State> after_waiting(const Lts& lts, Action tick) {
  constexpr State unknown = UINT32_MAX;
  std::vector<State> result(lts.size(), unknown), path;
  for (State start = 0; start < lts.size(); ++start) {
    State state = start;
    for (path.clear(); result[state] == unknown;) {
      result[state] = state;
      const std::span<const Edge> edges = lts.edges_of(state);
      if (edges.size() != 1 || edges[0].action != tick) break;
      path.push_back(state);
      state = edges[0].target;
    }
    for (const State earlier : path) result[earlier] = result[state];
  }
  return result;
}

class TickSplitter {
 public:
  TickSplitter(const Lts& lts, Action tick, State parts) : lts_(lts), tick_(tick), parts_(parts), size_(lts.size()) {
    for (State state = 0; state < lts.size(); ++state) {
      for (const Edge edge : lts.edges_of(state)) {
        if (edge.action != tick) continue;
        first_between_[{state, edge.target}] = size_;
        size_ += parts - 1;
      }
    }
  }

  std::optional<Lts> split(std::int64_t milliseconds) && {
    Alphabet alphabet = lts_.alphabet;
    const Action short_tick = alphabet.visible(tick_name(milliseconds));
    for (State state = 0; state < lts_.size(); ++state) {
      check_resources();
      for (const Edge edge : lts_.edges_of(state)) {
        if (edge.action != tick_) {
          transitions_.push_back({state, edge});
          continue;
        }
        const State first = first_between_.at({state, edge.target});
        for (State part = 0; part < parts_; ++part) {
          transitions_.push_back(
              {part == 0 ? state : first + part - 1, {short_tick, part + 1 == parts_ ? edge.target : first + part}});
        }
        if (!add_steps_between(state, edge.target, first)) return std::nullopt;
      }
    }
    Lts result = make_lts(std::move(alphabet), size_, transitions_);
    result.initial = lts_.initial;
    return result;
  }

 private:
  // An early and a late edge are one step if they lead to one state, or to two that are a tick apart.
  bool are_one_step(Edge early, Edge late) const {
    return early.action == late.action &&
           (early.target == late.target || first_between_.contains({early.target, late.target}));
  }

  bool add_steps_between(State before, State after, State first) {
    const std::span<const Edge> earlier = lts_.edges_of(before), later = lts_.edges_of(after);
    const auto is_new = [&](Edge late) {
      return std::ranges::none_of(earlier, [&](Edge early) { return are_one_step(early, late); });
    };
    for (const Edge early : earlier) {
      if (early.action == tick_) continue;
      // The same target is the likelier match.
      auto late = std::ranges::find(later, early);
      if (late == later.end()) late = std::ranges::find_if(later, [&](Edge edge) { return are_one_step(early, edge); });
      if (late == later.end()) {
        if (std::ranges::any_of(later, [&](Edge edge) { return edge.action == early.action && is_new(edge); })) {
          return false;
        }
        continue;  // it has timed out
      }
      for (State part = 0; part + 1 < parts_; ++part) {
        const State target = *late == early ? early.target : first_between_.at({early.target, late->target}) + part;
        transitions_.push_back({first + part, {early.action, target}});
      }
    }
    return true;
  }

  const Lts& lts_;
  Action tick_;
  State parts_;
  State size_;
  boost::unordered_flat_map<std::pair<State, State>, State> first_between_;  // by the two ends of a tick
  std::vector<Transition> transitions_;
};

}  // namespace

std::string tick_name(std::int64_t milliseconds) {
  std::string seconds =
      fmt::format("{}.{:03}", milliseconds / milliseconds_in_a_second, milliseconds % milliseconds_in_a_second);
  while (seconds.back() == '0') seconds.pop_back();
  if (seconds.back() == '.') seconds.pop_back();
  return "tick(" + seconds + ")";
}

std::optional<Tick> tick_of(const Lts& lts) {
  std::vector<bool> is_used(lts.alphabet.size());
  for (const Edge edge : lts.edges) is_used[edge.action] = true;
  std::optional<Tick> found;
  for (Action action = first_visible; action < lts.alphabet.size(); ++action) {
    const std::int64_t milliseconds = is_used[action] ? length_of_tick(lts.alphabet.name(action)) : 0;
    if (milliseconds == 0) continue;
    if (found) return std::nullopt;
    found = {action, milliseconds};
  }
  return found;
}

bool has_ticks_of_unknown_length(const Lts& lts) {
  return std::ranges::any_of(lts.edges,
                             [&](Edge edge) { return lts.alphabet.name(edge.action) == tick_of_unknown_length; });
}

void forget_durations(Lts& lts) {
  const std::optional<Tick> tick = tick_of(lts);
  if (!tick) return;
  const Action plain = lts.alphabet.visible(std::string(tick_of_unknown_length));
  for (Edge& edge : lts.edges) {
    if (edge.action == tick->action) edge.action = plain;
  }
}

Lts without_idle_ticks(const Lts& lts) {
  const std::optional<Tick> tick = tick_of(lts);
  if (!tick) return lts;
  const std::vector<State> later = after_waiting(lts, tick->action);
  Lts endless{lts.alphabet, lts.initial};
  for (State state = 0; state < lts.size(); ++state) {
    const std::span<const Edge> edges = lts.edges_of(state);
    endless.edges.insert(endless.edges.end(), edges.begin(), edges.end());
    if (std::ranges::count(edges, tick->action, &Edge::action) == 0) endless.edges.push_back({tick->action, state});
    // A run that only waits for its end has as good as ended.
    for (const Edge edge : lts.edges_of(later[state])) {
      if (later[state] != state && lts.alphabet.is_mark(edge.action)) endless.edges.push_back({edge.action, state});
    }
    endless.close_state();
  }
  return with_edges_if(minimise(endless, Equivalence::strong),
                       [&](State source, Edge edge) { return edge.action != tick->action || edge.target != source; });
}

std::optional<Lts> with_shorter_ticks(const Lts& lts, std::int64_t milliseconds, std::uint64_t max_states) {
  const Lts minimal = minimise(lts, Equivalence::strong);
  const Tick tick = tick_of(minimal).value();
  const auto parts = static_cast<std::uint64_t>(tick.milliseconds / milliseconds);
  const auto ticks = static_cast<std::uint64_t>(std::ranges::count(minimal.edges, tick.action, &Edge::action));
  if (parts > max_states / ticks) {
    throw ResourceExhausted(fmt::format("with steps of {} there are more than {} (--max-states)",
                                        tick_name(milliseconds), counted(max_states, "state")));
  }
  return TickSplitter(minimal, tick.action, static_cast<State>(parts)).split(milliseconds);
}

}  // namespace ravel::equivalence
