// The debug mode of reduction: it holds what a language declares against what its steps really do.
#pragma once

#include <span>

#include "semantics/core/model/model.hpp"

namespace ravel {

// `chosen` are indices into the state's `successors`. By definition, each of them must stay possible along every path
// of other steps, and commute with each step on it. This follows such paths through the nearest few hundred states, and
// throws std::logic_error, naming both steps, where one does not. A chosen step may also be lost to one that leaves no
// trace of it. An unwatched search lets their events differ.
void verify_stubborn(const Model& model, TermSpan state, std::span<const std::size_t> chosen, bool is_unwatched);

}  // namespace ravel
