// Makes the run of a hunt short enough to read, by delta debugging (Zeller and Hildebrandt, 2002).
//
// It leaves out the loops of the whole system and of single processes, whole processes, stretches of steps and single
// inputs, first in large parts and then in ever smaller ones. Last it puts each process's steps together.
// Each edit is a guess, which stays only if the edited run still satisfies the oracle.
#pragma once

#include "checker/hunting/actions.hpp"

namespace ravel {

// The result is the last run that the oracle accepts. It stops editing once the walker has done `allowance` work
// beyond a dozen replays of `moves`.
void shrink(const std::vector<Move>& moves, Walker& walker, Oracle& oracle, Work allowance);

}  // namespace ravel
