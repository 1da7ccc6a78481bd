// From a trace to what is saved of it, and back through the rules.
#pragma once

#include <optional>
#include <string>

#include "checker/traces/saved_trace.hpp"

namespace ravel {

struct Replay {
  Trace trace;  // as far as it could be followed. One saved tick may be several here
  // Why it could not be followed to its saved end, as a clause.
  std::optional<std::string> failure = {};
  // The index of the saved step that is impossible, unless it is the end that differs.
  std::optional<std::size_t> impossible_step = {};
};

// `check` names what it is a counterexample or a witness of.
SavedTrace record(const Program& program, const Trace& trace, std::string check = {});

// Builds the model that the trace was made of, with those of its reductions that are `allowed`.
void build_as_saved(Program& program, const SavedTrace& saved, const ReductionSet& allowed);

// A step is matched by its processes and events, so a trace survives edits that only move lines.
Replay replay(const Program& program, const SavedTrace& saved);

// Builds the model anew for all that is observed by now, and finds there a run of the present model.
Replay carry_over(Program& program, const Trace& trace);

}  // namespace ravel
