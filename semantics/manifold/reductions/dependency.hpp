// The dependency relation between the footprints of footprints.hpp.
#pragma once

#include <cstdint>

#include "semantics/core/terms/term.hpp"

namespace ravel::manifold {

namespace part {

// A footprint is a list of these sets. Each is an ordered list of integers, or no term for "all".
enum Part : std::uint8_t {
  touches,         // the sides of processes that it reads or changes at will
  carries,         // its own outside, as a conduit
  feeds,           // the sides to which it only delivers units
  prints,          // now: its own inside, if it is about to print; in the future: all, if it may abort a printer
  makes,           // names of instances,
  makes_printers,  // apart from these
  frees,           // names of instances that it may let be collected,
  frees_printers,  // apart from these
  lets_go,         // now: all, if a silent process may be collected; in the future: all, if it is or makes one
  holds,           // now: itself, if others may be collected with it; in the future: the processes that it refers to
  identity,        // itself,
  raises,          // and the events of which it is the source
  sources,         // processes,
  hears,           // and the events that it hears from them
  endings,         // now: the processes whose death or break it awaits; in the future: itself, if it may die or break
};

}  // namespace part

bool footprints_interfere(Term now, Term future);
bool footprints_interfere_unwatched(Term now, Term future);

}  // namespace ravel::manifold
