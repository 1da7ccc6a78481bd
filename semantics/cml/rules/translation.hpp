// From the surface syntax of Mini-CML to its internal syntax (B.2).
#pragma once

#include <map>
#include <string>
#include <vector>

#include "semantics/cml/syntax/tree.hpp"

namespace ravel::cml {

// What a thread that runs a `fn` is named after.
struct FunctionName {
  std::string text;
  bool is_free_variable = false;  // then the function that this variable holds has the first say
};

struct MiniProgram {
  Term expression;
  std::vector<Span> places;  // by Site
};

// The program's scopes have been checked. `names` has each `fn`, by its place.
MiniProgram translate(const Expression& program, const std::map<Span, FunctionName>& names);

}  // namespace ravel::cml
