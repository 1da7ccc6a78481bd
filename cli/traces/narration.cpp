#include "cli/traces/narration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/io/layout.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {

std::map<std::string_view, const ProcessView*> processes_by_name(const StateView& view) {
  std::map<std::string_view, const ProcessView*> processes;
  for (const ProcessView& process : view.processes) processes.emplace(process.name, &process);
  return processes;
}

std::string_view name_of(ProcessView::Status status) {
  static constexpr std::array<std::string_view, 3> names = {"live", "ended", "passive"};
  return names[static_cast<std::size_t>(status)];
}

std::string steps_counted(const Program& program, std::size_t count) {
  return counted(count, program.language->positions == Positions::instants ? "instant" : "step");
}

std::vector<Change> changes_between(const StateView& before, const StateView& after) {
  const auto earlier = processes_by_name(before);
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

}  // namespace ravel::cli
