// The search for a run of a model that matches a saved trace.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "checker/traces/replay.hpp"

namespace ravel {

inline constexpr std::int64_t most_ticks_in_one = 1'000'000;

struct Matching {
  std::int64_t ticks_in_one = 1;  // how many of the model's ticks a saved one of unknown length stands for
  bool by_places = false;         // a step also matches if just its rule and its places do
};

Replay follow(const Program& program, const SavedTrace& saved, Matching matching);

std::vector<SavedPlace> saved_places(const Program& program, const Label& label);
// The step by which time passes, if it can.
std::optional<Successor> tick_from(const Program& program, TermSpan configuration);

}  // namespace ravel
