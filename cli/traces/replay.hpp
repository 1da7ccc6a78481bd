// From a trace to what is saved of it, and back through the rules.
#pragma once

#include <optional>
#include <string>

#include "cli/traces/saved_trace.hpp"

namespace ravel::cli {

struct Replay {
  Trace trace;  // as far as it could be followed
  // Why it could not be followed to its saved end, as a clause.
  std::optional<std::string> failure = {};
  // The index of the step that is impossible, unless it is the end that differs.
  std::optional<std::size_t> impossible_step = {};
};

// `check` names what it is a counterexample or a witness of.
SavedTrace record(const Program& program, const Trace& trace, std::string check = {});

// A step is matched by its processes and events, so a trace survives edits that only move lines.
Replay replay(const Program& program, const SavedTrace& saved);

// The operands as the model that `saved` was made of: in its language, with its options and then the command line's.
Program load_program_for(Invocation& invocation, const SavedTrace& saved);

}  // namespace ravel::cli
