// MANIFOLD 1.0: Arbab, "Specification of Manifold Version 1.0", CWI report CS-R9220.
#pragma once

#include <memory>
#include <vector>

#include "semantics/core/model/language.hpp"
#include "semantics/core/text/cursor.hpp"
#include "semantics/manifold/machine/dialect.hpp"

namespace ravel::manifold::v1 {

// Null if there are errors.
std::unique_ptr<const Dialect> load(std::vector<std::vector<Token>> files, Catalog catalog, const LoadRequest& request);

}  // namespace ravel::manifold::v1
