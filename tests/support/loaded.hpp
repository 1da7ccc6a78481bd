// Models from text, for tests.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "semantics/core/model/language.hpp"

namespace ravel::testing {

struct Loaded {
  std::unique_ptr<Sources> sources = std::make_unique<Sources>();
  const Language* language = nullptr;
  std::unique_ptr<const ModelBuilder> builder = {};  // null after an error, as is the model
  std::unique_ptr<const Model> model = {};           // with every reduction, for an observer of output alone
  std::string messages = {};                         // errors and warnings, rendered

  const Model& operator*() const { return *model; }
  const Model* operator->() const { return model.get(); }

  // Further models, with every reduction or with none.
  std::unique_ptr<const Model> observing(const Observed& observed) const {
    return builder->build(observed, ReductionSet::all_of(language->reductions));
  }
  std::unique_ptr<const Model> exact(const Observed& observed = {}) const { return builder->build(observed, {}); }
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
