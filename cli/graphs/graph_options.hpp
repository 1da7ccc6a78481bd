// The options that `graph` and `compare` share.
#pragma once

#include <span>
#include <string>

#include "checker/equivalence/equivalence.hpp"
#include "checker/equivalence/system.hpp"
#include "cli/program.hpp"

namespace ravel::cli {

bool is_aut_file(const std::string& path);

// The operands as one system, which is yet to be observed.
equivalence::System load_system(const Arguments& arguments, Sources& sources);

// Gives each --may-block to every model. Refuses a name that none of them knows.
void add_may_block(Invocation& invocation, std::span<equivalence::System> systems);

// --hide, --only, --equivalence, and what bears on how runs end.
OptionGroup observer_option_group();
equivalence::GraphRequest graph_request(const Arguments& arguments);
equivalence::Hiding hiding_of(Invocation& invocation);
equivalence::Equivalence equivalence_of(const Arguments& arguments);
// --max-memory, as the subset construction takes it.
std::uint64_t subset_memory(const Arguments& arguments);
void warn_of_unmatched(const equivalence::Hiding& hiding, const Sources& sources);

}  // namespace ravel::cli
