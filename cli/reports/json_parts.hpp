// The parts that the JSON of several commands has in common.
#pragma once

#include <span>

#include "checker/files/json.hpp"
#include "checker/files/outcome_list.hpp"
#include "cli/traces/blocked.hpp"
#include "cli/traces/hang_story.hpp"

namespace ravel::cli {

// {"file", "line", "column"}, or null for nowhere.
Json place_json(const Sources& sources, Span span);
// Of those that are somewhere.
Json places_json(const Sources& sources, std::span<const Span> spans);
Json diagnostics_json(const Sources& sources, std::span<const Diagnostic> diagnostics);
Json fault_json(const Sources& sources, const Fault& fault);
Json trace_json(const Program& program, const Trace& trace);
Json blocked_json(const Program& program, std::span<const Blocked> blocked);
// {"causes", "idle"}
Json hang_json(const Program& program, const HangExplanation& explanation);

}  // namespace ravel::cli
