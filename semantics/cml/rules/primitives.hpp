// The function δ of B.3.4, on all constants but those of events.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

struct Primitive {
  std::string_view name;  // in the library's structure Prim
  std::size_t arity;
  Term (*apply)(const Term* arguments);  // throws WrongType and Raised
};

std::span<const Primitive> number_primitives();
std::span<const Primitive> data_primitives();
// There must be one of that name.
const Primitive& primitive_named(std::string_view name);

}  // namespace ravel::cml
