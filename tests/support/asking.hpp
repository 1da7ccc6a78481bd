// Requests to the checker from text, for tests.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "checker/check.hpp"

namespace ravel::testing {

struct Asked {
  std::unique_ptr<Sources> sources = std::make_unique<Sources>();
  CheckRequest request = {.built_ins = {}};
  std::string messages = {};  // errors and warnings, rendered
  bool has_errors = false;
};

// `properties` is the text of a .props file. No built-in check is asked for.
Asked try_ask(Model& model, std::string_view properties, Positions positions = Positions::states_and_steps);
// Throws std::runtime_error with the messages if there is an error.
Asked ask(Model& model, std::string_view properties, Positions positions = Positions::states_and_steps);

}  // namespace ravel::testing
