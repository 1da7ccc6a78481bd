// How often the transitions of some models use each of a language's rules.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "explorer/search/labelled_graph.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::regression {

struct Coverage {
  const Language* language;
  std::size_t models = 0;
  std::vector<std::uint64_t> fired = std::vector<std::uint64_t>(language->rules.size());  // transitions, by rule
  std::vector<std::string> limits = {};

  void add(const std::string& model, const LabelledGraph& graph);
};

}  // namespace ravel::regression
