// What properties and fairness mean on one run, by their definitions and with no automaton.
#pragma once

#include <functional>
#include <random>
#include <vector>

#include "checker/properties/formula.hpp"
#include "explorer/search/trace.hpp"
#include "semantics/core/model/language.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::testing {

// The positions 0 to `length - 1`, after which comes `loop` again.
struct LassoWord {
  std::size_t length;
  std::size_t loop;
  std::function<bool(const Formula& without_temporal_operators, std::size_t position)> holds;
};
bool satisfies(const LassoWord& word, const Formula& formula);

// Reads runs of a model as one formula does.
class RunReader {
 public:
  RunReader(const Model& model, const Formula& formula, Positions positions);

  // The run has a loop, or has come to its end.
  bool satisfies_it(const Trace& run) const;
  std::vector<bool> states_that_can_reach_it(const ReferenceGraph& graph) const;

 private:
  bool holds_at(const Formula& formula, const Configuration& state, const Label* step) const;

  const Model& model_;
  const Formula& formula_;
  bool has_instants_;
  std::vector<Term> probes_;
};

bool is_fair(const Model& model, const Trace& run, Fairness fairness);

// Goes on from a trace without a loop until the run ends or closes a cycle.
Trace completed_at_random(const ReferenceGraph& graph, Trace trace, std::mt19937& random);

}  // namespace ravel::testing
