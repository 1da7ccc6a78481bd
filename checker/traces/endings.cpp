#include "checker/traces/endings.hpp"

#include "checker/safety/blocking.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel {

TraceEnd end_by(const Fault& fault) {
  if (fault.kind == Fault::Kind::limit) return TraceEnd::limit;
  return fault.kind == Fault::Kind::error ? TraceEnd::error : TraceEnd::causality;
}

TraceEnd end_at(const Program& program, TermSpan configuration) {
  // A reactive program answers any input, and may have far too many to list.
  if (const Reactive* reactive = as_reactive(*program.model)) {
    return reactive->has_ended(configuration) ? TraceEnd::terminated : TraceEnd::open;
  }
  if (!successors(*program.model, configuration).empty()) return TraceEnd::open;
  const bool is_stuck =
      !blocked_processes(*program.model, configuration, program.specification.observed.may_block).empty();
  return is_stuck ? TraceEnd::deadlock : TraceEnd::terminated;
}

TraceEnd end_of(const Program& program, const Trace& trace) {
  if (trace.loop) return TraceEnd::cycle;
  if (!trace.steps.empty() && trace.steps.back().fault) return end_by(*trace.steps.back().fault);
  return end_at(program, trace.last());
}

std::string_view end_phrase(TraceEnd end) {
  static constexpr std::array<std::string_view, trace_end_names.size()> phrases = {
      "can go on",     "terminates",        "ends in a deadlock", "ends in an error", "ends in a causality error",
      "meets a limit", "goes round a cycle"};
  return phrases[static_cast<std::size_t>(end)];
}

}  // namespace ravel
