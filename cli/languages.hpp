// The languages that this binary knows.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/language.hpp"

namespace ravel::cli {

const std::vector<const Language*>& languages();

// Null if there is none.
const Language* language_named(std::string_view name);
const Language* language_of_file(const std::string& path);

}  // namespace ravel::cli
