// Arithmetic and comparison (9.1, 9.2).
#pragma once

#include <optional>
#include <string_view>

#include "semantics/core/terms/term.hpp"
#include "semantics/manifold/syntax/names.hpp"

namespace ravel::manifold::v1 {

struct BadOperands {
  Index event;  // bad_number or bad_boolean
  std::string_view cause;
};

// The result, or a term that stands for BadOperands: a failure. A failure among the operands is the result.
Term apply_operator(std::string_view symbol, TermSpan operands);
std::optional<BadOperands> failure_in(Term result);

}  // namespace ravel::manifold::v1
