// A measure of effort that depends on counts alone, so that whatever is scheduled by it is the same on any machine and
// any number of threads. A unit is about the time of one transition in a search at its fastest.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ravel {

class Model;

using Work = std::uint64_t;

constexpr Work work_of_a_transition(std::size_t components) { return components < 64 ? 1 : components < 256 ? 2 : 3; }

// 0 if the model's steps are not instants.
Work work_of_an_instant(const Model& model);

}  // namespace ravel
