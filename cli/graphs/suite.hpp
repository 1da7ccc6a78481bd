// The models in a folder.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ravel::cli {

struct Suite {
  std::vector<std::string> models;   // sorted within each folder that was asked for
  std::vector<std::string> orphans;  // .expected files without a model
};

// Each path is a model, or a folder that is searched throughout. A file there that has no .expected file and that
// another model reads is a part of that one.
Suite find_suite(std::span<const std::string> paths);

}  // namespace ravel::cli
