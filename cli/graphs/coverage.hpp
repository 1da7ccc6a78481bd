// How often a language's rules are used, as text and as JSON.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cli/io/layout.hpp"
#include "explorer/search/labelled_graph.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::cli {

struct Coverage {
  const Language* language;
  std::size_t models = 0;
  std::vector<std::uint64_t> fired = std::vector<std::uint64_t>(language->rules.size());  // transitions, by rule
  std::vector<std::string> limits = {};

  void add(const LabelledGraph& graph);
};

std::string rules_text(std::span<const Coverage> all, Palette palette);
std::string rules_json(std::span<const Coverage> all);

}  // namespace ravel::cli
