// A scan, for the terminal.
#pragma once

#include <cstdint>
#include <string>

#include "cli/io/layout.hpp"
#include "cli/scan/program_report.hpp"

namespace ravel::cli {

// "2,048 states and 310 runs"
std::string effort_text(std::uint64_t states, std::uint64_t runs);

// "main.sml", or "main.sml (+2 files)".
std::string title_of(const scan::FoundProgram& program);
// What the verdict rests on, in a few words: "2 hangs, 1 error".
std::string gist_of(const ProgramReport& report);
// The verdict, the title in a column of this width, and the gist.
std::string program_line(const Scanned& scanned, std::size_t width, Palette palette);

// The errors and warnings, for standard error. Of several programs, only the first few of each.
std::string diagnostics_text(const ScanResults& results);

// "48 programs: 14 violated, 33 hold, 1 skipped."
std::string totals_text(const ScanResults& results);
// What qualifies the verdicts, then the findings, and last, where a terminal leaves them in sight, the totals.
std::string summary_text(const ScanResults& results, bool has_shown_traces, Palette palette);

}  // namespace ravel::cli
