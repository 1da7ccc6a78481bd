#include "cli/traces/blocked.hpp"

#include <algorithm>
#include <set>

#include "checker/safety/blocking.hpp"
#include "cli/traces/narration.hpp"

namespace ravel::cli {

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

std::vector<Remark> causes_of(const Program& program, const CheckResult& check) {
  std::vector<Remark> causes;
  const Trace& trace = *check.trace;
  if (!trace.steps.empty() && trace.steps.back().fault) {
    const Fault& fault = *trace.steps.back().fault;
    causes = fault.explanation;
    causes.insert(causes.begin(), {fault.where, fault.message});
  }
  for (const Blocked& one : describe_blocked(program, trace.last(), check.stuck)) {
    if (one.excused) continue;
    for (const Wait& wait : one.view.waits) causes.push_back({wait.where, one.view.name + " waits for " + wait.what});
  }
  return causes;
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
