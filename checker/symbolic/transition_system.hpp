// A reactive program as a graph of control states, whose transitions carry conditions and assignments.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "checker/symbolic/targets.hpp"
#include "checker/symbolic/translation.hpp"
#include "semantics/core/model/symbolic_model.hpp"

namespace ravel::symbolic {

// Its expressions are over the unknowns of `from`, and over others for what the environment supplies.
struct Transition {
  std::size_t from;
  std::optional<std::size_t> to;  // none if the instant fails
  std::vector<Term> conditions;
  std::vector<Term> values;  // of the unknowns of `to`
  std::vector<Term> hits;    // by target: the further condition under which it is hit
  std::vector<Term> events;
};

struct Location {
  Configuration configuration;
  std::vector<Term> unknowns;
  std::size_t depth;  // no run comes here in fewer instants
  std::vector<Transition> transitions = {};
};

// It is built breadth-first and on demand, since a short trace needs little of it. Location 0 is the initial one.
class TransitionSystem {
 public:
  TransitionSystem(const Model& model, Solver& solver, std::vector<Target> targets);

  // Adds a target that is not to be decided, of which only `may_hit` is wanted. Call it before `grow`.
  std::size_t observe(const Target& target);

  // Finds the transitions of one more location. The system must not be complete.
  void grow();
  bool is_complete() const { return expanded_ == locations_.size(); }
  // Whether it has all that can happen in so many instants.
  bool covers(std::size_t instants) const { return is_complete() || locations_[expanded_].depth >= instants; }

  const std::deque<Location>& locations() const { return locations_; }
  const std::vector<Term>& initial_values() const { return initial_values_; }
  std::size_t transition_count() const { return transition_count_; }
  const Target& target(std::size_t index) const { return targets_[index]; }
  // Whether some transition that is known so far might hit it.
  bool may_hit(std::size_t target) const { return may_hit_[target]; }
  // The operations that may overflow, as far as is known. Of a system whose target is an overflow, only those that
  // the conditions of their instant do not keep in range.
  const std::set<Span>& overflow_places() const { return overflow_places_; }

 private:
  std::size_t location_of(Generalised& generalised, std::size_t depth);
  Transition transition_of(const Path& path);
  Generalised generalise(TermSpan configuration, Term instants_passed) const;
  void add_overflows(const Path& path, Transition& transition);
  bool is_feasible(TermSpan conditions);

  const Model& model_;
  const SymbolicModel& symbolic_;
  Solver& solver_;
  std::vector<Target> targets_;
  std::size_t decided_count_;  // the first so many
  std::vector<bool> may_hit_;
  std::optional<Horizon> horizon_;  // if the target is an overflow
  std::set<Span> overflow_places_;
  std::deque<Location> locations_;
  std::unordered_map<Term, std::size_t> by_configuration_;
  std::vector<Term> initial_values_;
  std::size_t expanded_ = 0;
  std::size_t transition_count_ = 0;

  z3::solver pruner_;
  Translation pruned_;
  std::unordered_map<Term, bool> feasible_;
};

}  // namespace ravel::symbolic
