// From a model's state graph to what an observer sees of it.
//
// A step's action is its events, as in `death(P) | raise(e, P)`, and is silent if none is seen. An instant's action is
// the set of its signals, as in `{A, O(3)}`, and is never silent, since an observer sees time pass.
#pragma once

#include "checker/equivalence/hiding.hpp"
#include "checker/equivalence/lts.hpp"
#include "explorer/search/labelled_graph.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::equivalence {

// A run in which only these processes still wait counts as terminated.
void excuse_blocked(LabelledGraph& graph, const Model& model, std::span<const std::string> may_block);

// States and edges keep their numbers and their order. A state's mark comes after its edges.
Lts observe(const LabelledGraph& graph, Positions positions, Hiding& hiding);

// For a system whose actions are known only as text.
Lts hide_actions(Lts lts, Hiding& hiding);

Lts without_marks(const Lts& lts);

}  // namespace ravel::equivalence
