// A run of a transition system as one formula, an instant after another, for bounded model checking and k-induction.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

// The events of each instant, with values in place of expressions.
using ConcreteRun = std::vector<std::vector<std::string>>;

// A transition that is taken implies its conditions, its assignments, and that one into its location was taken in the
// instant before. So whatever is taken is the end of a true run, and no transition needs to exclude the others.
class Unrolling {
 public:
  enum class Start : std::uint8_t { initial, anywhere };

  Unrolling(Solver& solver, const TransitionSystem& system, Start start);

  // Instants count from 1, and the system must cover them. For `Start::anywhere` it must be complete.

  // Can a run hit the target in this instant?
  z3::check_result hits(std::size_t target, std::size_t instant, Effort effort);
  // The same, for a run that has not hit it before.
  z3::check_result first_hits(std::size_t target, std::size_t instant, Effort effort);
  // A run that hits it, in which all integers lie in `range`, and those from outside lie within `magnitude` of zero.
  std::optional<ConcreteRun> run_to(std::size_t target, std::size_t instant,
                                    std::pair<std::int64_t, std::int64_t> range, std::int64_t magnitude, Effort effort);

  // In SMT-LIB: is the target hit within so many instants? And is it first hit in this one?
  std::string script_of_hits(std::size_t target, std::size_t instants);
  std::string script_of_first_hits(std::size_t target, std::size_t instant);

 private:
  struct Choice {
    const Transition* transition;
    z3::expr taken;
  };
  // The state before an instant, and that instant.
  struct Layer {
    Translation values;
    std::map<std::size_t, z3::expr> at = {};  // by location
    std::vector<Choice> choices = {};
    std::map<std::size_t, z3::expr> hit = {};  // by target
    std::size_t rules_end = 0;                 // in `rules_`
  };

  void unroll(std::size_t instants);
  void add_instant();
  z3::expr effect_of(const Transition& transition, Layer& before, Layer& after) const;
  z3::expr hit(std::size_t target, std::size_t instant);
  z3::expr hit_formula(std::size_t target, Layer& layer);
  z3::expr bounds_of(const Transition& transition, Layer& layer, std::pair<std::int64_t, std::int64_t> range,
                     std::int64_t magnitude);
  ConcreteRun run_in(const z3::model& model, std::size_t target, std::size_t instant);
  z3::expr_vector rules_up_to(std::size_t instant);
  z3::expr flag(const std::string& name);
  void add_rule(const z3::expr& rule);

  Solver& solver_;
  const TransitionSystem& system_;
  z3::solver formula_;
  std::vector<z3::expr> rules_;  // those that define the runs
  std::deque<Layer> layers_;
};

}  // namespace ravel::symbolic
