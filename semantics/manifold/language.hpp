// MANIFOLD, in two dialects: the kernel of Rutten and Thiébaux, and Arbab's version 1.0.
#pragma once

#include "semantics/core/model/language.hpp"

namespace ravel::manifold {

const Language& language();

}  // namespace ravel::manifold
