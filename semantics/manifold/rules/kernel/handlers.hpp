// The handler level, and the search for a handling block (A.3.2).
//
// The report rotates a list of blocks so that the current one is first. Here the list stays, and a Frame holds the
// index of that block. The state `end` is an active manifold with no pipelines.
#pragma once

#include <optional>

#include "semantics/manifold/rules/kernel/actions.hpp"

namespace ravel::manifold::kernel {

// [UTS5a to UTS5i]
bool label_matches(const Program& program, const Process& self, const Block& block, const Occurrence& occurrence);

struct Handler {
  Index frame, block;
};

std::optional<Handler> search(const Program& program, const Process& self, const Occurrence& occurrence);

// Changes the mover's frames, and returns the effects, whose pipelines are those of its next state.
// The occurrence must have a handler.
Effects handle(const Program& program, Transition& step, const Occurrence& occurrence);

}  // namespace ravel::manifold::kernel
