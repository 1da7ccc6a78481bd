// The options that a pin gives to its model.
#pragma once

#include <span>
#include <string>

#include "checker/files/json.hpp"
#include "checker/regression/suite.hpp"
#include "cli/arguments.hpp"

namespace ravel::cli {

// Null if the model has none. Throws InputError.
Json read_pin_of(const std::string& model, Sources& sources);

// The model and its "options" as `check` would take them, with paths taken from the model's folder.
// Unless they say otherwise, a search ends at a million states.
Arguments arguments_for(const std::string& model, const Json& pin);

regression::Suite suite_of(std::span<const std::string> paths);

}  // namespace ravel::cli
