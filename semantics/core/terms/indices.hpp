// Counts and indices as integer terms.
#pragma once

#include <cstddef>
#include <cstdint>

#include "semantics/core/terms/term.hpp"

namespace ravel {

inline Term number(std::size_t count) { return Term::integer(static_cast<std::int64_t>(count)); }
inline std::uint32_t index_of(Term small) { return static_cast<std::uint32_t>(small.as_integer()); }

}  // namespace ravel
