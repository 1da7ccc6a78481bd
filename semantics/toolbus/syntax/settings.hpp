// What the command line decides.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "semantics/core/model/options.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

struct Settings {
  bool follows_paper = false;
  bool is_urgent = false;
  std::int64_t max_queue = 100;
  std::int64_t max_time = 100;  // seconds
  std::int64_t max_tools = 2;
  std::unordered_map<Term, Term> tool_models;           // a definition for the name of a tool
  std::unordered_map<Term, std::vector<Term>> domains;  // by type, where --domain gives them
};

std::vector<OptionSpec> options_of_language();
// Throws InputError for an option that does not fit the scripts.
Settings settings_from(const ModelOptions& options, const std::vector<std::unique_ptr<Script>>& scripts);

}  // namespace ravel::toolbus
