// The ways in which a hunt chooses its steps. Each finds bugs that the others would take very long to.
#pragma once

#include <array>
#include <cstdint>

#include "explorer/search/hunting/run.hpp"

namespace ravel {

enum class Strategy : std::uint8_t {
  in_turn,         // whoever has waited longest, so that all go in step and cycles are fair
  uniform,         // any process or key that is ready
  pct,             // by random priorities, with a few changes (Burckhardt and others, ASPLOS 2010)
  to_statements,   // towards the statements that have run least
  to_blocking,     // towards fewer processes that can move
  depth_first,     // in random order, and never into a state of the same run again
  holding_back,    // uniform, but some statements run only if little else can
  new_priorities,  // by random priorities, drawn anew for those who move
};
inline constexpr std::array all_strategies = {Strategy::in_turn,       Strategy::uniform,       Strategy::pct,
                                              Strategy::to_statements, Strategy::to_blocking,   Strategy::depth_first,
                                              Strategy::holding_back,  Strategy::new_priorities};

// Makes runs until the hunt is over.
void pursue(Strategy strategy, Hunt& hunt);

}  // namespace ravel
