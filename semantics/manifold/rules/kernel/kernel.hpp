// The kernel of MANIFOLD: Rutten and Thiébaux, "Semantics of Manifold", CWI report CS-R9269.
#pragma once

#include <memory>

#include "semantics/core/model/language.hpp"
#include "semantics/manifold/rules/dialect.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {

// The program and the sources must outlive the result.
std::unique_ptr<const Dialect> rules_for(const Program& program, const LoadRequest& request);

}  // namespace ravel::manifold::kernel
