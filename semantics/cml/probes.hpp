// What properties read in a configuration.
//
// `!x` reads the cell that lists x in Cell::variables. `ended(f[n])` reads a watch: a thread that ends leaves no
// component, so a configuration has a watch on each of the first n threads that run f.
#pragma once

#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/observation.hpp"

namespace ravel::cml {

// A top-level variable as a string, or the name of a watch.
Term probe_for(const StateName& name);
Term read_probe(Term probe, Term component);

// The watches that these atoms need, as they are before any thread is spawned.
Configuration idle_watches(const Observed& observed);
void note_spawn(Term thread, bool has_already_ended, Configuration& configuration);
// The thread leaves the configuration. One that is stuck or abandoned has not ended, and never will.
void note_departure(Term thread, bool has_ended, Configuration& configuration);
// A variable that is declared again means its last cell.
void note_binding(Term variable, Term cell, Configuration& configuration);

}  // namespace ravel::cml
