// The models in a folder.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "checker/regression/pin_file.hpp"

namespace ravel::regression {

struct Suite {
  std::vector<std::string> models;   // sorted within each folder that was asked for
  std::vector<std::string> orphans;  // .expected files without a model
};

// Reads a model with all its files. May throw InputError.
using ModelReader = std::function<void(const std::string& model, Sources& sources)>;

// Each path is a model, or a folder that is searched throughout. A file there that has no .expected file and that
// another model reads is a part of that one.
Suite find_suite(std::span<const std::string> paths, Languages languages, const ModelReader& read);

}  // namespace ravel::regression
