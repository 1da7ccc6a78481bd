// `sysoutput` and `syserror` print as soon as they have a unit, so that output does not queue up in every way. This
// makes footprints finer, and works through partial-order reduction.
//
// Keeps: verdicts and outcomes. Others can only add to a printer's queue, or ask it to end once that is empty, so not
// even the making and breaking of streams disturbs its next step.
// Applies: if no unit is a reference, no printer is an operand, and nothing can abort it. For a search that reads
// events or states, also nothing else may touch the printer, since those tell its number and when it dies.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold {

inline constexpr Reduction prompt_printers{"prompt-printers", Reduction::Keeps::verdicts,
                                           "lets sysoutput and syserror print before others move"};

// Whether only printers that refer to nothing have this name. Only an event or a probe can tell their ordinals.
inline bool is_of_printers(const Catalog& catalog, Index name) {
  return !catalog.has_references && !catalog.passes_printers &&
         !catalog.names_a_kind(name, [](const Kind& kind) { return !kind.is_printer; });
}

}  // namespace ravel::manifold
