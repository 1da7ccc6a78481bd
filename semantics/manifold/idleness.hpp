// Tells a manifold that waits for work from one that is in the middle of something.
#pragma once

#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

// Of a manifold that can never move again. It is idle if its block loops by `do`, if it comes back to its block after
// events, or if its block only keeps streams up and it expects no event.
bool is_idle(const Dialect& dialect, const Process& manifold);

// Its block has raised an event of its own accord and listens to another process, as `again: (raise ask, server).` has.
bool awaits_an_answer(const Dialect& dialect, const Process& manifold);

// An event that a manifold always raises when it has heard another.
struct Reply {
  std::string_view heard;
  std::string_view raised;
};
std::vector<Reply> replies_of(const Dialect& dialect, const Process& manifold);

}  // namespace ravel::manifold
