#include "cli/traces/endings.hpp"

#include <algorithm>
#include <set>

#include "checker/blocking.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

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

std::vector<Blocked> describe_blocked(const Program& program, TermSpan configuration,
                                      std::span<const Unfinished> stuck) {
  if (stuck.empty()) return {};
  const StateView view = program.view(configuration);
  const auto views = processes_by_name(view);
  std::vector<Blocked> blocked;
  std::set<std::string> named;
  const auto add = [&](const Unfinished& one, bool excused) {
    const std::string name = to_text(one.process);
    if (!named.insert(name).second) return;
    const auto found = views.find(name);
    blocked.push_back({to_text(one.definition), found == views.end() ? ProcessView{name} : *found->second, excused});
  };
  for (const Unfinished& one : stuck) add(one, false);
  if (!is_halted(configuration) && successors(*program.model, configuration).empty()) {
    for (const Unfinished& one : program.model->unfinished(configuration)) add(one, true);
  }
  return blocked;
}

std::vector<Blocked> describe_deadlock(const Program& program, TermSpan configuration) {
  return describe_blocked(program, configuration,
                          blocked_processes(*program.model, configuration, program.specification.observed.may_block));
}

std::vector<Blocked> blocked_after(const Program& program, const Trace& trace, std::span<const Unfinished> stuck) {
  if (stuck.empty() && end_of(program, trace) == TraceEnd::deadlock) return describe_deadlock(program, trace.last());
  return describe_blocked(program, trace.last(), stuck);
}

std::vector<std::string> likely_servers(std::span<const Blocked> blocked) {
  // Excusing a whole definition must not hide one of its kind that is stuck in the middle of its work.
  std::set<std::string_view> doubtful;
  for (const Blocked& one : blocked) {
    if (!one.view.looks_like_server) doubtful.insert(one.definition);
  }
  std::vector<std::string> names;
  for (const Blocked& one : blocked) {
    if (one.excused || doubtful.contains(one.definition)) continue;
    if (std::ranges::count(names, one.definition) == 0) names.push_back(one.definition);
  }
  return names;
}

}  // namespace ravel::cli
