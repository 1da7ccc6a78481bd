// Tells a manifold that waits for work from one that is in the middle of something.
#pragma once

#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

// Of a manifold that can never move again. It is idle if its block loops by `do`, if it comes back to its block after
// events, or if its block only keeps streams up and it expects no event.
bool is_idle(const Dialect& dialect, const Process& manifold);

}  // namespace ravel::manifold
