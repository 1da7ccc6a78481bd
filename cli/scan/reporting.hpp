// Making a program's report, in the process that has its model, from the parts of the reports of `check`.
#pragma once

#include "cli/reports/findings.hpp"
#include "cli/scan/loading.hpp"
#include "cli/scan/program_report.hpp"

namespace ravel::cli {

// Refused, skipped, or else inconclusive so far.
ProgramReport report_of_reading(const Invocation& invocation, const Loaded& loaded);

// The verdict, the counts, and each finding in a line.
void add_verdict(const Invocation& invocation, const Program& program, const scan::Examination& examination,
                 ProgramReport& report);

// The traces, in each form that the options ask for. This may take a while.
void add_evidence(const Invocation& invocation, const Program& program, const Findings& findings,
                  ProgramReport& report);

}  // namespace ravel::cli
