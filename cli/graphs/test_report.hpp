// What `test` found, as text and as JSON.
#pragma once

#include <span>
#include <string>

#include "checker/regression/test_model.hpp"
#include "cli/io/layout.hpp"

namespace ravel::cli {

std::string tested_text(const regression::Tested& tested, Palette palette);
std::string totals_text(std::span<const regression::Tested> all);
std::string tested_json(std::span<const regression::Tested> all);

}  // namespace ravel::cli
