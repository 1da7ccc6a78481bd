// A state graph as DOT and as JSON.
#pragma once

#include "checker/equivalence/system.hpp"
#include "cli/io/output_file.hpp"

namespace ravel::cli {

// Where `system.graph` is at hand, a transition also tells who moves, by which rule and where.
// `describes_states` needs it, and adds what each process holds and waits for.
void write_dot(const equivalence::System& system, bool describes_states, OutputFile& out);
void write_json(const equivalence::System& system, bool describes_states, OutputFile& out);

}  // namespace ravel::cli
