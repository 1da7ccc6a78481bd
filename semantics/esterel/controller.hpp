// The paper's controller, which takes the elementary steps of an instant one at a time.
#pragma once

#include <span>

#include "semantics/core/model/reactive.hpp"
#include "semantics/esterel/rewriting.hpp"

namespace ravel::esterel {

// As Reactive::look_inside, but for the outcome.
InstantInside step_through(Rewriting& instant, std::span<const std::size_t> choices);

}  // namespace ravel::esterel
