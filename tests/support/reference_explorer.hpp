// The explorer that the fast one must agree with: a queue and a std::map, with no cache and no threads.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "semantics/core/model/successors.hpp"

namespace ravel::testing {

struct ReferenceGraph {
  struct Edge {
    Label label;
    std::size_t target;
    std::optional<Fault> fault;
  };
  struct State {
    Configuration configuration;
    std::size_t depth = 0;
    std::vector<Edge> edges = {};
    bool deadlocked = false;
  };
  std::vector<State> states;  // breadth-first, from the initial one
  std::size_t transitions = 0;
  std::set<std::string> limits;  // empty if the graph is whole

  // The length of a shortest run to it, if there is one.
  std::optional<std::size_t> steps_to_deadlock() const;
  std::optional<std::size_t> steps_to_fault(Fault::Kind kind = Fault::Kind::error) const;
  // The text of every event that some step shows.
  std::set<std::string> events() const;
};

ReferenceGraph reference_search(const Model& model, std::size_t max_states = 100'000);

// Each output with its end: "terminated", "deadlock" or "error". Throws if there are too many to list.
using ReferenceOutcomes = std::set<std::pair<std::string, std::string>>;
ReferenceOutcomes reference_outcomes(const Model& model);

}  // namespace ravel::testing
