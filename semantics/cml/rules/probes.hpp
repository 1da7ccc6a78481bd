// What `ended(P[n])` reads. A thread that ends leaves no trace, and its name may be used again, so for each watched
// function a configuration has a watch on each of the first threads that run it.
#pragma once

#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

// The name of the watch on the `instance`th thread that runs `definition`.
Term watch_name(Term definition, std::size_t instance);
// A watch whose thread has not been spawned yet.
Term idle_watch(Term name);
// Whether its thread has ended; no term before it is spawned.
inline Term has_ended(Term watch) { return watch[2]; }
Term after_end(Term watch);

void note_spawn(Term thread, bool has_already_ended, Configuration& configuration);
void note_end(Term thread, Configuration& configuration);

}  // namespace ravel::cml
