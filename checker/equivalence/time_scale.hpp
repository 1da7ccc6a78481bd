// Time in an observed graph. The action `tick(2)` lets two seconds pass, and all ticks of one graph are equally long.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

inline constexpr std::int64_t milliseconds_in_a_second = 1000;

// The event of a tick, and its action where durations are not seen.
inline constexpr std::string_view tick_of_unknown_length = "tick";

// "tick(2)", "tick(0.5)"
std::string tick_name(std::int64_t milliseconds);

struct Tick {
  Action action;
  std::int64_t milliseconds;
};
// Nothing if the graph has no tick, or ticks of several lengths, as a file from another tool may.
std::optional<Tick> tick_of(const Lts& lts);
bool has_ticks_of_unknown_length(const Lts& lts);

void forget_durations(Lts& lts);

// Time passes for ever, but a model ticks only while some timer runs, and that may be one that decides nothing. This
// merges the states that differ only in how many such ticks are left.
Lts without_idle_ticks(const Lts& lts);

// Cuts each tick into ticks of this length, which must divide it. Between the two ends of a tick those steps are
// possible that are possible at both. Nothing if the graph does not tell where such a step leads, as when it starts one
// timer while another runs. Throws ResourceExhausted if there would be over `max_states` states.
std::optional<Lts> with_shorter_ticks(const Lts& lts, std::int64_t milliseconds, std::uint64_t max_states);

}  // namespace ravel::equivalence
