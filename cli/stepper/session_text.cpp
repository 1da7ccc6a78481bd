#include "cli/stepper/session_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "cli/instants/inputs.hpp"
#include "cli/instants/instant_table.hpp"
#include "cli/reports/text_trace.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

std::string bindings_text(std::span<const Binding> bindings) {
  std::vector<std::string> parts;
  for (const Binding& binding : bindings) parts.push_back(binding.name + " = " + binding.value);
  return joined(parts);
}

void add_place_row(Table& table, const Program& program, Cell title, Span span, const std::string& why = {}) {
  table.add({std::move(title), {excerpt_of(program, span)}, {places_text(program, {&span, 1}), Tone::faint}, {why}});
}

void add_process_rows(Table& table, const Program& program, const ProcessView& process) {
  Cell name{process.name, Tone::strong};
  if (process.status == ProcessView::Status::ended) return table.add({name, {"has ended", Tone::faint}});
  for (const Wait& wait : process.waits) {
    const char* const lead = &wait == process.waits.data() ? "" : "or ";
    table.add({std::exchange(name, {}),
               {lead + wait.what, Tone::accent},
               {places_text(program, {&wait.where, 1}), Tone::faint},
               {wait.why}});
  }
  if (process.waits.empty() || !process.variables.empty()) table.add({name, {bindings_text(process.variables)}});
}

// The paper's `front`, and at the end of the instant its `show_xpans`.
std::string front_text(const Session& session, Palette palette) {
  const Program& program = session.program();
  const OpenInstant& instant = *session.open_instant();
  const Moment& moment = instant.moment();
  Table table;
  for (std::size_t index = 0; index < moment.ready.size(); ++index) {
    add_place_row(table, program, {fmt::format("[{}] can run", index + 1), Tone::good, true}, moment.ready[index]);
  }
  for (const Wait& wait : moment.blocked) {
    add_place_row(table, program, {"blocked", Tone::bad, true}, wait.where, wait.why);
  }
  for (const Span span : moment.suspended) add_place_row(table, program, {"suspended", Tone::accent, true}, span);
  if (!instant.is_at_last_moment()) return table.render(palette);
  for (const Span span : instant.inside.guards) {
    add_place_row(table, program, {"watched next", Tone::unsure, true}, span);
  }
  return table.render(palette) + "Nothing more can run. `micro` or `instant` ends the instant.\n";
}

std::string inputs_text(const Session& session) {
  std::vector<std::string> inputs;
  for (const InterfaceSignal& signal : session.reactive()->signals()) {
    if (signal.is_given()) {
      inputs.push_back(signal.name + (signal.type_name.empty() ? "" : "(" + signal.type_name + ")"));
    }
  }
  return inputs.empty() ? "" : printable("Inputs: " + joined(inputs, " ")) + "\n";
}

std::string ahead_text(const Session& session, Palette palette) {
  const Successor* ahead = session.step_ahead();
  if (ahead == nullptr) return {};
  const char* const lead = session.position() == session.history().steps.size() ? "Round the cycle" : "Ahead";
  const Reactive* reactive = session.reactive();
  const std::string step = reactive == nullptr
                               ? step_text(session.program(), ahead->label)
                               : "instant " + signals_text(*reactive, inputs_of(*reactive, ahead->label));
  return palette.paint(Tone::faint, fmt::format("{}: {}", lead, abbreviate(step, 160))) + "\n";
}

// For each line to be shown, its sign: '>' executed or ready, '*' waiting, ' ' context.
std::map<Breakpoint, char> lines_of_interest(const Session& session) {
  constexpr std::uint32_t context = 2;
  const Sources& sources = *session.program().sources;
  std::map<Breakpoint, char> lines;
  const auto mark = [&](Span span, char sign) {
    if (!span) return;
    const std::uint32_t line = sources.place(span).line;
    const auto last = static_cast<std::uint32_t>(sources.file(span.file).line_starts.size());
    for (std::uint32_t near = line - std::min(line - 1, context); near <= std::min(line + context, last); ++near) {
      lines.emplace(Breakpoint{span.file, near}, ' ');
    }
    lines[{span.file, line}] = sign;
  };
  if (const auto& instant = session.open_instant()) {
    for (const Span span : instant->moment().suspended) mark(span, '*');
    for (const Wait& wait : instant->moment().blocked) mark(wait.where, '*');
    for (const Span span : instant->moment().ready) mark(span, '>');
    return lines;
  }
  for (const ProcessView& process : session.program().view(session.here()).processes) {
    for (const Wait& wait : process.waits) mark(wait.where, '*');
  }
  if (const Successor* step = session.last_step()) {
    for (const Span span : step->label.sources) mark(span, '>');
  }
  return lines;
}

}  // namespace

std::string recent_steps_text(const Session& session, std::size_t begin, Palette palette) {
  constexpr std::size_t most_shown = 30;
  const std::size_t end = session.position();
  const std::size_t first = std::max(begin, end - std::min(end, most_shown));
  Table table;
  if (session.reactive() != nullptr && first < end) table.add(instant_heading());
  if (first > begin) {
    table.add_line({fmt::format("... {}, which `trace` shows ...", counted(first - begin, "step")), Tone::faint});
  }
  add_step_rows(table, session.program(), session.history(), first, end);
  return table.render(palette);
}

std::string prospects_text(Session& session, Palette palette, std::size_t most_choices) {
  const Program& program = session.program();
  if (session.open_instant()) return front_text(session, palette);
  const TraceEnd end = session.end_here();
  const Successor* step = session.last_step();
  std::string text = step != nullptr && step->fault ? fault_text(program, *step->fault, palette) : "";
  if (end != TraceEnd::open) {
    if (end == TraceEnd::deadlock) text += blocked_text(program, describe_deadlock(program, session.here()), palette);
    const Tone tone = end == TraceEnd::terminated && text.empty() ? Tone::good : Tone::bad;
    return text + palette.paint(tone, fmt::format("The run {}.", end_phrase(end))) + "\n";
  }
  if (session.reactive() != nullptr) return text + inputs_text(session) + ahead_text(session, palette);
  return text + "Enabled:\n" + choices_text(program, session.here(), session.enabled(), palette, most_choices) +
         ahead_text(session, palette);
}

std::string state_text(const Session& session, Palette palette) {
  const Program& program = session.program();
  Table table;
  if (const auto& instant = session.open_instant()) {
    for (const Binding& signal : instant->moment().signals) table.add({{signal.name, Tone::strong}, {signal.value}});
    for (const Binding& variable : instant->moment().variables) table.add({{variable.name}, {"= " + variable.value}});
    return table.render(palette);
  }
  const StateView view = program.view(session.here());
  for (const ProcessView& process : view.processes) add_process_rows(table, program, process);
  for (const LinkView& link : view.links) {
    table.add_line(
        {fmt::format("{}.{} -> {}.{}  [{}]", link.from, link.from_port, link.to, link.to_port, joined(link.contents))});
  }
  if (view.result) table.add_line({"Result: " + *view.result});
  return table.render(palette);
}

std::string listing_text(const Session& session, Palette palette) {
  const Sources& sources = *session.program().sources;
  std::string text;
  Breakpoint previous;
  for (const auto& [line, sign] : lines_of_interest(session)) {
    if (line.file != previous.file) {
      text += palette.paint(Tone::strong, sources.file(line.file).name) + "\n";
    } else if (line.line != previous.line + 1) {
      text += "      ...\n";
    }
    std::string source;
    for (const char c : abbreviate(sources.line(line.file, line.line), 200)) {
      source += c == '\t' ? "    " : std::string(1, c);
    }
    const char stop = session.breakpoints().contains(line) ? 'B' : ' ';
    text += palette.paint(sign == '>' ? Tone::accent : Tone::plain,
                          fmt::format("{}{} {:>4} | {}", stop, sign, line.line, source)) +
            "\n";
    previous = line;
  }
  return text.empty() ? "Nothing is running.\n" : text;
}

}  // namespace ravel::cli
