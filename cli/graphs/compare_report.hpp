// What `compare` found, as text and as JSON.
#pragma once

#include <string>

#include "checker/equivalence/compare_systems.hpp"
#include "cli/io/layout.hpp"

namespace ravel::cli {

std::string compare_text(const equivalence::CompareReport& report, Palette palette);
std::string compare_json(const equivalence::CompareReport& report);

}  // namespace ravel::cli
