// Reports for the terminal.
#pragma once

#include <string>

#include "checker/safety/outcomes.hpp"
#include "cli/io/layout.hpp"
#include "cli/reports/findings.hpp"

namespace ravel::cli {

// The traces, and after them, where a terminal leaves them in sight, the verdicts.
std::string check_text(const Program& program, const Findings& findings, Palette palette);
// The verdicts alone, with all that qualifies them.
std::string verdicts_text(const Program& program, const Findings& findings, Palette palette);

// Of a check that has a trace: its steps, and then the cause.
std::string run_text(const Program& program, const CheckResult& check, Palette palette);
// The cause alone: the fault, or who is left waiting. It may be empty.
std::string cause_text(const Program& program, const CheckResult& check, Palette palette);

std::string outcomes_text(const Program& program, const OutcomeReport& report, Palette palette);

// Advice, the fairness that was assumed, and how the verdicts were found: a line each.
std::vector<std::string> closing_remarks(const Program& program, const Findings& findings);

// The property as it was written, on one line; empty for a built-in check.
std::string formula_text(const Program& program, const CheckResult& check);

}  // namespace ravel::cli
