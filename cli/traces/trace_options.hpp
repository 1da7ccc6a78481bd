// What the options of a command say of the trace that it reads, or of the run that it makes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "checker/traces/saved_trace.hpp"
#include "cli/program.hpp"

namespace ravel::cli {

// --seed, or else a fresh one that is short enough to type again.
std::uint64_t seed_from(const Arguments& arguments);

SavedTrace read_saved_trace(const std::string& path, Sources& sources);

// The operands as the model that `saved` was made of: in its language, with its options and then the command line's.
Program load_model_for(Invocation& invocation, const SavedTrace& saved);

// What else a user should know if this trace does not replay.
std::vector<Remark> notes_on_failure(const SavedTrace& saved);

}  // namespace ravel::cli
