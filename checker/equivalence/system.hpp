// The observed graph, on which `graph`, `compare` and `test` all work: of a model, or from an .aut file.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "checker/equivalence/observation.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {

struct GraphRequest {
  SearchOptions search = {};
  Projection projection = {};
  bool lazy_inputs = false;       // an instant branches only on the inputs that it tests
  std::int64_t tick_divides = 0;  // as in Observed
  bool wants_part = true;         // else a graph that is cut off keeps only its size, since its events may be huge
  // Must withdraw any stop that ended the search, so that rules can run again, or else throw.
  std::function<void()> after_search = clear_stop;
};

struct ObservedGraph {
  std::optional<LabelledGraph> graph = {};  // what `lts` was made of, state for state and edge for edge
  Lts lts = {};
  std::vector<std::string> limits = {};
  std::int64_t tick = 0;  // in milliseconds, also if ticks are hidden; 0 if there is none
};

// Explores the present model of the program.
ObservedGraph explore_and_observe(const Program& program, const GraphRequest& request, Hiding& hiding);
// Builds the model for an observer of every event, and explores that. Of the specification only may-block counts.
ObservedGraph observed_graph(Program& program, const GraphRequest& request, Hiding& hiding);

// Ticks of several seconds skip the moments between them, such as one at which a timeout is over and a delay is not.
// So to tell that behaviour is the same, a graph is made again: with ticks of a second, or else with half of its ticks.
bool skips_moments(std::int64_t tick);
// `request.tick_divides` is the tick to be cut. Nothing if the graph is too large.
std::optional<ObservedGraph> observed_each_second(Program& program, GraphRequest request, Hiding& hiding);
// Where `tick` is odd, it stays as it is.
std::int64_t half_of(std::int64_t tick);

struct System : ObservedGraph {
  std::string name;
  std::optional<Program> program = {};  // none for an .aut file, whose graph is in `lts` from the start

  void observe(const GraphRequest& request, Hiding& hiding);
  std::vector<std::string> assumptions() const;
};

}  // namespace ravel::equivalence
