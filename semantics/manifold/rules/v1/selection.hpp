// Which step a manifold takes next. A Move's subject is an occurrence in its memory, or no_index for lambda.
#pragma once

#include "semantics/manifold/rules/dialect.hpp"
#include "semantics/manifold/rules/v1/events.hpp"

namespace ravel::manifold::v1 {

// Of a manifold that is running and has not been aborted.
void list_moves_of_manifold(const Program& program, const Process& self, std::vector<Move>& moves);
// Why a pending occurrence has to wait; empty if it need not.
std::string why_it_waits(const Program& program, const Process& self, const Occurrence& pending);

// Whether a `;` or a block labelled `returned` is there for a manner to return to.
bool has_continuation(const Program& program, const Process& self);
std::optional<Index> handler_of_returned(const Program& program, const Process& self);
// What the `if` or `deref` in progress has received; no term while it waits.
Term probed_unit(const Program& program, const Process& self);

}  // namespace ravel::manifold::v1
