// Requests to the checker from text, for tests.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "checker/check.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {

struct Asked {
  std::unique_ptr<Sources> sources = std::make_unique<Sources>();
  CheckRequest request = {.built_ins = {}};
  std::string messages = {};  // errors and warnings, rendered
  bool has_errors = false;
};

// `properties` is the text of a .props file. No built-in check is asked for.
Asked try_ask(const Vocabulary& vocabulary, std::string_view properties,
              Positions positions = Positions::states_and_steps);
// Throws std::runtime_error with the messages if there is an error.
Asked ask(const Vocabulary& vocabulary, std::string_view properties, Positions positions = Positions::states_and_steps);

// Checks the properties and `built_ins`, to the end, on a model that is built for them.
CheckReport check_properties(const Loaded& loaded, std::string_view properties, std::vector<BuiltIn> built_ins = {},
                             const SearchOptions& search = {.threads = 1});

}  // namespace ravel::testing
