// From a model's state graph to what an observer sees of it.
//
// A step's action is its events, as in `death(P) | raise(e, P)`, and is silent if none is seen. An instant's action is
// the set of its signals, as in `{A, O(3)}`, and is never silent, since an observer sees time pass.
#pragma once

#include "checker/equivalence/hiding.hpp"
#include "checker/equivalence/lts.hpp"
#include "checker/program.hpp"
#include "explorer/search/labelled_graph.hpp"

namespace ravel::equivalence {

// What is seen beside events.
struct Projection {
  bool durations = true;  // a tick is `tick(2)` and not `tick`
  bool errors = true;     // a step that fails and goes on shows `<error>`
  bool ends = true;       // the marks
  bool results = true;    // a final value is the mark `result(3)`, and a step that exits with failure shows `exit(1)`
};

inline constexpr Projection ignoring_ends{.errors = false, .ends = false, .results = false};
// An .aut file has no place for how a run ends.
inline constexpr Projection as_in_aut_files{.ends = false, .results = false};
inline constexpr Projection as_in_pins_of_format_1{.durations = false, .errors = false, .results = false};

// Of a graph of `program`. States and edges keep their numbers and their order. A state's marks come after its edges.
// A run in which only processes that may block still wait counts as terminated.
Lts observe(const LabelledGraph& graph, const Program& program, Projection projection, Hiding& hiding);

// For a system whose actions are known only as text.
Lts hide_actions(Lts lts, Projection projection, Hiding& hiding);

}  // namespace ravel::equivalence
