// A language's rules, how often they are used, and its reductions, as text and as JSON.
#pragma once

#include <span>
#include <string>

#include "checker/regression/coverage.hpp"
#include "cli/io/layout.hpp"

namespace ravel::cli {

std::string rules_text(std::span<const regression::Coverage> all, Palette palette);
std::string rules_json(std::span<const regression::Coverage> all);

}  // namespace ravel::cli
