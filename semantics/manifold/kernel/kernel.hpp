// The kernel of MANIFOLD: Rutten and Thiébaux, "Semantics of Manifold", CWI report CS-R9269.
#pragma once

#include <memory>
#include <vector>

#include "semantics/core/model/language.hpp"
#include "semantics/core/text/cursor.hpp"
#include "semantics/manifold/machine/dialect.hpp"

namespace ravel::manifold::kernel {

// Null if there are errors.
std::unique_ptr<const Dialect> load(std::vector<std::vector<Token>> files, Catalog catalog, const LoadRequest& request);

}  // namespace ravel::manifold::kernel
