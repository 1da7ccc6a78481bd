// How a run ends.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "checker/program.hpp"
#include "explorer/search/trace.hpp"

namespace ravel {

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
// A trace whose last step fails ends by that, even if the run could go on behind it.
TraceEnd end_of(const Program& program, const Trace& trace);
// "ends in a deadlock"
std::string_view end_phrase(TraceEnd end);

}  // namespace ravel
