// The whole state graph with its labels, for export, comparison and rule coverage.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "explorer/search/search_options.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel {

// State 0 is the initial one. States are numbered breadth-first, and each one's edges are in the order of `successors`,
// and labels in the order of first use, so a complete graph is the same in every run and on any number of threads.
struct LabelledGraph {
  struct Edge {
    std::uint32_t target;
    std::uint32_t label;
  };
  enum class End : std::uint8_t {
    none,        // the state has steps
    terminated,  // it has none, and every process has ended
    deadlock,    // it has none, and some process has not
    fault,       // it follows a failed step
    cut_off,     // a limit hides some or all of its steps
  };

  std::uint32_t size() const { return static_cast<std::uint32_t>(ends.size()); }
  std::span<const Edge> edges_of(std::uint32_t state) const {
    return std::span(edges).subspan(first_edge[state], first_edge[state + 1] - first_edge[state]);
  }

  std::vector<std::uint64_t> first_edge;  // one more than there are states
  std::vector<Edge> edges;
  std::vector<Label> labels;
  std::vector<End> ends;
  std::function<Configuration(std::uint32_t state)> configuration;  // without the halt marker
  SearchSummary summary;
};

// Never reduces.
LabelledGraph explore_graph(const Model& model, const SearchOptions& options);

}  // namespace ravel
