// Traces and states, for the terminal.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/io/layout.hpp"
#include "cli/traces/blocked.hpp"
#include "cli/traces/narration.hpp"

namespace ravel::cli {

// "phil.tb:2:5, 7:3". A file of the model goes by its last name where that tells it from the others.
std::string places_text(const Program& program, std::span<const Span> spans);

// The cells of one step: its number, who moved, the events, the places and the variables that changed.
std::vector<Cell> step_cells(const Program& program, std::size_t number, const Successor& step, const StateView& before,
                             const StateView& after);

// A row for each of the steps [begin, end).
void add_step_rows(Table& table, const Program& program, const Trace& trace, std::size_t begin, std::size_t end);

// A line a step, with a cycle marked. Of a trace longer than `most_steps`, the middle is left out.
// Then comes the fault that ends it, if one does.
std::string trace_text(const Program& program, const Trace& trace, Palette palette, std::size_t most_steps = SIZE_MAX);

// Steps to choose from, numbered from 1.
std::string choices_text(const Program& program, TermSpan configuration, std::span<const Successor> steps,
                         Palette palette, std::size_t most_steps = SIZE_MAX);

// With its source line, and its explanation.
std::string fault_text(const Program& program, const Fault& fault, Palette palette);

// A row for each thing that the process waits for.
void add_waits(Table& table, const Program& program, const ProcessView& process, bool is_excused);
// Who waits where and for what, and whether they hang.
std::string blocked_text(const Program& program, std::span<const Blocked> blocked, Palette palette);

}  // namespace ravel::cli
