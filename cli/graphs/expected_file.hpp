// A model's .expected file: where it is, how it is read and written, and the options that it gives.
#pragma once

#include <string>
#include <string_view>

#include "checker/files/json.hpp"
#include "cli/arguments.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cli {

inline constexpr int expected_format = 1;
inline constexpr std::string_view expected_extension = ".expected";

// `a.expected` for `a.tb`; but `a.tb.expected` if that exists, or if another model in the folder is called `a` too.
std::string expected_path(const std::string& model);

// The model's .expected file; null if it has none. Throws InputError.
Json read_expected(const std::string& model, Sources& sources);
bool has_expected(const std::string& model);
// A line for each member, and for each element of a member, so that a diff shows just what changed.
std::string expected_text(const Json& file);

// The model and its "options" as `check` would take them, with paths taken from the model's folder.
// Unless they say otherwise, a search ends at a million states.
Arguments arguments_for(const std::string& model, const Json& expected);

}  // namespace ravel::cli
