// What steps and states say to a reader, whatever the form of the report.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/program.hpp"
#include "explorer/trace.hpp"

namespace ravel::cli {

// Canonical texts, in valid UTF-8 and without control characters.
std::vector<std::string> texts_of(TermSpan terms);

// A variable that has a new value.
struct Change {
  std::string process;
  Binding binding;
};
std::vector<Change> changes_between(const StateView& before, const StateView& after);

// "Phil[1], Fork[1]: msg(take, 0)". A step without events goes by its rule and its source text.
std::string movers_text(const Label& label);
std::string events_text(const Program& program, const Label& label);
std::string step_text(const Program& program, const Label& label);
// "N = 1, Cell[1].V = 2": a variable of the one process that moves goes without its owner, as does
// one that is named after it, such as the `x` of `ref x`.
std::string changes_text(const Label& label, const StateView& before, const StateView& after);
// The source text, on one line.
std::string excerpt_of(const Program& program, Span span, std::size_t width = 70);

enum class TraceEnd : std::uint8_t {
  open,  // the run could go on
  terminated,
  deadlock,
  error,
  causality,
  limit,
  cycle,
};
inline constexpr std::array<std::string_view, 7> trace_end_names = {"open",      "terminated", "deadlock", "error",
                                                                    "causality", "limit",      "cycle"};
inline std::string_view name_of(TraceEnd end) { return trace_end_names[static_cast<std::size_t>(end)]; }

TraceEnd end_by(const Fault& fault);
// Of a run that has come to `configuration` without a fault.
TraceEnd end_at(const Program& program, TermSpan configuration);
TraceEnd end_of(const Program& program, const Trace& trace);
// "ends in a deadlock"
std::string_view end_phrase(TraceEnd end);

// A process that waits for ever.
struct Blocked {
  std::string definition;
  ProcessView view;
  bool excused = false;  // by may-block
};
// Those of `stuck`, and after them, if nothing at all can move, those that may block.
std::vector<Blocked> describe_blocked(const Program& program, TermSpan configuration,
                                      std::span<const Unfinished> stuck);
// The same for a configuration that has no step.
std::vector<Blocked> describe_deadlock(const Program& program, TermSpan configuration);
// At the end of a trace: `stuck` if a check names any, or else those of the deadlock in which it ends, if it does.
std::vector<Blocked> blocked_after(const Program& program, const Trace& trace, std::span<const Unfinished> stuck);
// What to pass to --may-block, to excuse those that look like servers.
std::vector<std::string> likely_servers(std::span<const Blocked> blocked);

}  // namespace ravel::cli
