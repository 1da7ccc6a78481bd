// What the analyses of a state graph find. On a graph that is not whole, they find only what the whole one has too.
#pragma once

#include <string>
#include <vector>

#include "explorer/search/state_graph.hpp"

namespace ravel {

struct GraphViolation {
  GraphPath path;
  std::string note;
  std::vector<Term> stuck = {};  // processes
};

}  // namespace ravel
