#include "cli/traces/blocked.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "checker/safety/blocking.hpp"
#include "cli/traces/hang_story.hpp"
#include "cli/traces/narration.hpp"

namespace ravel::cli {

std::vector<Blocked> describe_blocked(const Program& program, TermSpan configuration,
                                      std::span<const Unfinished> stuck) {
  if (stuck.empty()) return {};
  const StateView view = program.view(configuration);
  const auto views = processes_by_name(view);
  std::vector<Blocked> blocked;
  const std::vector<Term> harmless = harmless_among(*program.model, without_halt_marker(configuration), stuck);
  std::set<std::string> named;
  const auto add = [&](const Unfinished& one, bool excused) {
    const std::string name = to_text(one.process);
    if (!named.insert(name).second) return;
    const auto found = views.find(name);
    blocked.push_back({found == views.end() ? ProcessView{name} : *found->second, excused,
                       std::ranges::count(harmless, one.process) != 0});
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
  const Trace& trace = *check.trace;
  if (shows_a_hang(check)) return remarks_of(tell_hang(program, trace.last(), check.stuck));
  std::vector<Remark> causes;
  if (!trace.steps.empty() && trace.steps.back().fault) {
    const Fault& fault = *trace.steps.back().fault;
    causes = fault.explanation;
    causes.insert(causes.begin(), {fault.where, fault.message});
  }
  if (check.name == name_of(BuiltIn::failure) && !trace.steps.empty() && trace.steps.back().label.fails) {
    const Label& last = trace.steps.back().label;
    causes.push_back({last.sources.empty() ? Span() : last.sources.front(),
                      movers_text(last) + " ends the program with a failure status"});
  }
  for (const Blocked& one : describe_blocked(program, trace.last(), check.stuck)) {
    if (one.excused) continue;
    for (const Wait& wait : one.view.waits) causes.push_back({wait.where, one.view.name + " waits for " + wait.what});
  }
  return causes;
}

std::string advice_on(std::span<const Blocked> blocked) {
  std::vector<std::string> harmless;
  std::vector<std::string> hanging;
  for (const Blocked& one : blocked) {
    if (!one.excused) (one.is_harmless ? harmless : hanging).push_back(one.view.name);
  }
  if (harmless.empty()) return {};
  if (hanging.empty()) {
    return "Nobody here is stuck in the middle of something. If idle processes are no fault, use --checks hang,error.";
  }
  return fmt::format("Only {} {} stuck in the middle of something. --checks hang,error shows the cause.",
                     some_names(hanging, 3), hanging.size() == 1 ? "is" : "are");
}

bool shows_a_hang(const CheckResult& check) { return check.name == name_of(BuiltIn::hang) && !check.stuck.empty(); }

}  // namespace ravel::cli
