// How a run ends, and who is left waiting.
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
