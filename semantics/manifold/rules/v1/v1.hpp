// MANIFOLD 1.0: Arbab, "Specification of Manifold Version 1.0", CWI report CS-R9220.
#pragma once

#include <memory>

#include "semantics/core/model/language.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold::v1 {

// The program and the sources must outlive the result.
std::unique_ptr<const Dialect> rules_for(const Program& program, const LoadRequest& request);

}  // namespace ravel::manifold::v1
