#include "cli/traces/narration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "checker/check.hpp"
#include "cli/io/layout.hpp"
#include "semantics/core/reactive.hpp"
#include "semantics/core/scanner.hpp"
#include "semantics/core/text.hpp"

namespace ravel::cli {
namespace {

std::map<std::string_view, const ProcessView*> by_name(const StateView& view) {
  std::map<std::string_view, const ProcessView*> processes;
  for (const ProcessView& process : view.processes) processes.emplace(process.name, &process);
  return processes;
}

}  // namespace

std::vector<std::string> texts_of(TermSpan terms) {
  std::vector<std::string> texts;
  for (const Term term : terms) texts.push_back(printable(to_text(term)));
  return texts;
}

std::vector<Change> changes_between(const StateView& before, const StateView& after) {
  const auto earlier = by_name(before);
  std::vector<Change> changes;
  for (const ProcessView& process : after.processes) {
    const auto old = earlier.find(process.name);
    if (old != earlier.end() && old->second->variables == process.variables) continue;
    for (const Binding& binding : process.variables) {
      if (old == earlier.end() || std::ranges::count(old->second->variables, binding) == 0) {
        changes.push_back({process.name, binding});
      }
    }
  }
  return changes;
}

std::string movers_text(const Label& label) { return joined(texts_of(label.processes)); }

std::string events_text(const Program& program, const Label& label) {
  constexpr std::size_t longest_excerpt = 32;
  if (!label.events.empty()) return joined(texts_of(label.events));
  if (program.language->positions == Positions::instants) return "(no signals)";
  const std::string excerpt = label.sources.empty() ? "" : excerpt_of(program, label.sources.front(), longest_excerpt);
  return fmt::format("({}){}{}", program.rule_name(label.rule), excerpt.empty() ? "" : " ", excerpt);
}

std::string step_text(const Program& program, const Label& label) {
  return (label.processes.empty() ? "" : movers_text(label) + ": ") + events_text(program, label);
}

std::string changes_text(const Label& label, const StateView& before, const StateView& after) {
  constexpr std::size_t longest_value = 80;
  const std::string movers = movers_text(label);
  std::vector<std::string> parts;
  for (const Change& change : changes_between(before, after)) {
    const bool owner_is_plain =
        change.process.empty() || change.process == movers || change.process.ends_with(" " + change.binding.name);
    parts.push_back(fmt::format("{}{} = {}", owner_is_plain ? "" : change.process + ".", change.binding.name,
                                abbreviate(change.binding.value, longest_value)));
  }
  return joined(parts);
}

std::string excerpt_of(const Program& program, Span span, std::size_t width) {
  if (!span) return {};
  std::string line;
  for (const char c : program.sources->text(span)) {
    if (!is_blank(c)) {
      line += c;
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  return abbreviate(line, width);
}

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
  const bool is_stuck = !blocked_processes(*program.model, configuration, program.specification.may_block).empty();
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
  const auto views = by_name(view);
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
                          blocked_processes(*program.model, configuration, program.specification.may_block));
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
