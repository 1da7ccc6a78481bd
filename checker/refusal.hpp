// The ways in which bad input is refused.
#pragma once

#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "semantics/core/text/diagnostics.hpp"

namespace ravel {

// For a message that has no place in a file.
[[noreturn]] inline void refuse(std::string message) { throw InputError({}, std::move(message)); }

// Input with errors, and all that was found in it.
struct Rejected : std::exception {
  explicit Rejected(std::vector<Diagnostic> found, std::string why = {})
      : diagnostics(std::move(found)), why_library(std::move(why)) {}
  const char* what() const noexcept override { return "the input has errors"; }
  std::vector<Diagnostic> diagnostics;
  std::string why_library;  // see Diagnostics::mark_as_library
};

}  // namespace ravel
