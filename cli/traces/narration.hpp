// What steps and states say to a reader, whatever the form of the report.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/program.hpp"
#include "explorer/search/trace.hpp"

namespace ravel::cli {

std::map<std::string_view, const ProcessView*> processes_by_name(const StateView& view);
std::string_view name_of(ProcessView::Status status);
// "3 steps", or "3 instants".
std::string steps_counted(const Program& program, std::size_t count);

// A variable that has a new value.
struct Change {
  std::string process;
  Binding binding;
};
std::vector<Change> changes_between(const StateView& before, const StateView& after);

std::string movers_text(const Label& label);
// A step without events goes by its rule and its source text.
std::string events_text(const Program& program, const Label& label);
// "Phil[1], Fork[1]: msg(take, 0)"
std::string step_text(const Program& program, const Label& label);
// "N = 1, Cell[1].V = 2": a variable of the one process that moves goes without its owner, as does
// one that is named after it, such as the `x` of `ref x`.
std::string changes_text(const Label& label, const StateView& before, const StateView& after);
// The source text, on one line.
std::string excerpt_of(const Program& program, Span span, std::size_t width = 70);

}  // namespace ravel::cli
