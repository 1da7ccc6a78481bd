// A labelled transition system: all that is left of a model once only its events are seen.
#pragma once

#include <array>
#include <boost/unordered/unordered_flat_map.hpp>
#include <compare>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ravel::equivalence {

using State = std::uint32_t;
using Action = std::uint32_t;

inline constexpr Action silent = 0;
// A mark tells how a run ends. It is a loop on the last state, so that bisimulation needs no word of it.
inline constexpr Action terminated_mark = 1;
inline constexpr Action deadlock_mark = 2;
inline constexpr Action error_mark = 3;
inline constexpr Action cut_off_mark = 4;
inline constexpr std::array<std::string_view, 5> reserved_names = {"tau", "terminated", "deadlock", "error", "cut-off"};
inline constexpr auto first_visible = static_cast<Action>(reserved_names.size());

// The names of actions. A visible action is never taken for a reserved one, whatever its name.
class Alphabet {
 public:
  Action visible(const std::string& name);
  // A further mark, such as `result(3)`.
  Action mark(const std::string& name);
  // What this calls that action of another alphabet.
  Action adopt(const Alphabet& other, Action action);

  bool is_mark(Action action) const { return action < first_visible ? action != silent : is_mark_[action]; }
  const std::string& name(Action action) const { return names_[action]; }
  Action size() const { return static_cast<Action>(names_.size()); }

 private:
  Action intern(const std::string& name, bool as_mark);

  std::vector<std::string> names_{reserved_names.begin(), reserved_names.end()};
  std::vector<bool> is_mark_ = std::vector<bool>(first_visible);
  boost::unordered_flat_map<std::string, Action> visible_, marks_;
};

struct Edge {
  Action action;
  State target;
  friend auto operator<=>(const Edge&, const Edge&) = default;
};

struct Transition {
  State source;
  Edge edge;
};

struct Lts {
  State size() const { return static_cast<State>(first_edge.size() - 1); }
  std::span<const Edge> edges_of(State state) const {
    return {edges.data() + first_edge[state], edges.data() + first_edge[state + 1]};
  }
  // Ends the next state, whose edges are those added since the last call.
  void close_state() { first_edge.push_back(edges.size()); }
  // Marks are not counted.
  std::size_t count_transitions() const;

  Alphabet alphabet = {};
  State initial = 0;
  std::vector<std::size_t> first_edge = {0};
  std::vector<Edge> edges = {};
};

// Each state keeps its transitions in the order given.
Lts make_lts(Alphabet alphabet, State size, std::span<const Transition> transitions);

// The same states, with the edges for which `keeps(source, edge)` is true.
Lts with_edges_if(const Lts& lts, const std::function<bool(State, Edge)>& keeps);

// What the initial state reaches, numbered breadth-first.
Lts reachable_part(const Lts& lts);

// The states of `left` and then those of `right`. Actions of the same name are the same.
Lts side_by_side(const Lts& left, const Lts& right);

// A class for each state.
struct Partition {
  std::vector<State> class_of;
  State size = 0;
};

enum class SilentLoops : std::uint8_t { keep, drop };

// A state for each class, whose edges are sorted and distinct.
Lts quotient(const Lts& lts, const Partition& partition, SilentLoops loops);

// All that `states` reach by no or more silent steps, sorted.
std::vector<State> silent_closure(const Lts& lts, std::vector<State> states);

}  // namespace ravel::equivalence
