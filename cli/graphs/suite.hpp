// The models in a folder, each with the options that its .expected file gives it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/program.hpp"
#include "cli/reports/json.hpp"

namespace ravel::cli::graphs {

inline constexpr int expected_format = 1;
inline constexpr std::string_view expected_extension = ".expected";

struct Suite {
  std::vector<std::string> models;   // sorted within each folder that was asked for
  std::vector<std::string> orphans;  // .expected files without a model
};

// Each path is a model, or a folder that is searched throughout. A file there that has no .expected file and that
// another model reads is a part of that one.
Suite find_suite(std::span<const std::string> paths);

// `a.expected` for `a.tb`; but `a.tb.expected` if that exists, or if another model in the folder is called `a` too.
std::string expected_path(const std::string& model);

// The model's .expected file; null if it has none. Throws InputError.
Json read_expected(const std::string& model, Sources& sources);

// The model and its "options" as `check` would take them, with paths taken from the model's folder.
// Unless they say otherwise, a search ends at a million states.
Arguments arguments_for(const std::string& model, const Json& expected);

}  // namespace ravel::cli::graphs
