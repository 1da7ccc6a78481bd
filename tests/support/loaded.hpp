// Models from text, for tests.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "semantics/core/language.hpp"

namespace ravel::testing {

struct Loaded {
  std::unique_ptr<Sources> sources = std::make_unique<Sources>();
  std::unique_ptr<Model> model;  // null after an error
  std::string messages;          // errors and warnings, rendered

  Model& operator*() const { return *model; }
  Model* operator->() const { return model.get(); }
};

// `name` matters where a language reads its extension. The default is "model" with the language's first one.
Loaded try_load(const Language& language, std::string_view text, const ModelOptions& options = {},
                std::string name = {});
// These throw std::runtime_error with the messages if there is an error.
Loaded load(const Language& language, std::string_view text, const ModelOptions& options = {}, std::string name = {});
Loaded load_file(const Language& language, const std::string& path, const ModelOptions& options = {});

// The absolute name of a file or folder of the project, such as "specs/toolbus".
std::string project_path(std::string_view relative);

// How many seeds a random test tries: `usual`, times the environment's RAVEL_TEST_SCALE.
unsigned seed_count(unsigned usual);

}  // namespace ravel::testing
