// What each command prints under --json.
#pragma once

#include <span>
#include <string>

#include "checker/files/json.hpp"
#include "checker/safety/outcomes.hpp"
#include "checker/traces/random_run.hpp"
#include "checker/traces/replay.hpp"
#include "cli/reports/findings.hpp"

namespace ravel::cli {

// One of the "checks" of check_json.
Json check_result_json(const Program& program, const CheckResult& check);

std::string check_json(const Program& program, const Findings& findings);
std::string outcomes_json(const Program& program, const OutcomeReport& report);
std::string run_json(const Program& program, const RunResult& run, const std::string& output);
std::string lint_json(const Language& language, const Sources& sources, std::span<const Diagnostic> diagnostics);
std::string replay_json(const Program& program, const SavedTrace& saved, const Replay& replay);

}  // namespace ravel::cli
