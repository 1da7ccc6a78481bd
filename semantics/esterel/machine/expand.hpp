// The set `expand`, in two halves, with the state between two instants in the middle.
//
// `snapshot` prunes a resumption down to the places where its threads have stopped and the values that are in scope.
// `expand` builds from these the resumption of the next instant, with its guards raised.
#pragma once

#include <cstdint>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/machine/memory.hpp"
#include "semantics/esterel/machine/resumption.hpp"
#include "semantics/esterel/rules/environment.hpp"

namespace ravel::esterel::machine {

// A configuration is a clock, and then lists of entries in the order of the program. An entry is the number of a
// `pause` or `halt`, or it is a negative number for a cell and then its value. Each list has a few threads.

// Calls `on_cell(cell, position of its value)` and `on_place(statement number)` for the entries of a component.
template <class OnCell, class OnPlace>
void for_each_entry(Term component, OnCell&& on_cell, OnPlace&& on_place) {
  if (!component.is_list()) return;
  const TermSpan entries = component.args();
  for (std::size_t position = 0; position < entries.size(); ++position) {
    const std::int64_t key = entries[position].as_integer();
    if (key >= 0) {
      on_place(static_cast<std::uint32_t>(key));
    } else {
      on_cell(static_cast<CellId>(~key), ++position);
    }
  }
}

// The state after an instant that has completed. It shares what it can with `before`.
void snapshot(const Setup& setup, const Resumption& resumption, const Memory& memory, TermSpan before,
              Configuration& after);

// The resumption at the start of an instant. It fills `memory`, with no signal emitted: the paper's `bottom`.
Resumption expand(const Program& program, TermSpan configuration, Memory& memory, Arena& arena);

}  // namespace ravel::esterel::machine
