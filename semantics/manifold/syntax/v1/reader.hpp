// From the tokens of a program of version 1.0 to its checked syntax.
#pragma once

#include <memory>
#include <vector>

#include "semantics/core/model/language.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// Null if there are errors.
std::unique_ptr<const Program> read_program(std::vector<std::vector<Token>> files, Catalog catalog,
                                            const LoadRequest& request);

}  // namespace ravel::manifold::v1
