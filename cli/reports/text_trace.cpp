#include "cli/reports/text_trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cli/instants/instant_table.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t longest_event = 160;
constexpr std::size_t most_places = 3;
constexpr std::size_t most_blocked = 40;

std::string_view last_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view short_name(const Sources& sources, std::string_view path) {
  const bool is_ambiguous = std::ranges::any_of(sources.files(), [&](const SourceFile& file) {
    return file.name != path && last_name(file.name) == last_name(path);
  });
  return is_ambiguous ? path : last_name(path);
}

Cell events_cell(const Program& program, const Label& label) {
  if (label.events.empty()) return {events_text(program, label), Tone::faint};
  std::vector<std::string> events = texts_of(label.events);
  for (std::string& event : events) event = abbreviate(event, longest_event);
  return list_cell(events, Tone::accent);
}

}  // namespace

std::string places_text(const Program& program, std::span<const Span> spans) {
  const Sources& sources = *program.sources;
  std::vector<std::string> parts;
  std::uint32_t last_file = 0;
  for (const Span span : spans) {
    if (!span) continue;
    if (parts.size() == most_places) return joined(parts) + ", ...";
    const Place place = sources.place(span);
    const std::string file = span.file == last_file ? "" : std::string(short_name(sources, place.file)) + ":";
    parts.push_back(fmt::format("{}{}:{}", file, place.line, place.column));
    last_file = span.file;
  }
  return joined(parts);
}

std::vector<Cell> step_cells(const Program& program, std::size_t number, const Successor& step, const StateView& before,
                             const StateView& after) {
  const Label& label = step.label;
  if (const Reactive* reactive = as_reactive(*program.model)) {
    return instant_cells(*reactive, number, step, changes_text(label, before, after));
  }
  return {{std::to_string(number), Tone::faint, true},
          {movers_text(label), Tone::strong},
          events_cell(program, label),
          {places_text(program, {label.sources.data(), label.sources.size()}), Tone::faint},
          step.fault ? Cell{step.fault->kind == Fault::Kind::limit ? "meets a limit" : "fails", Tone::bad}
                     : Cell{changes_text(label, before, after)}};
}

void add_step_rows(Table& table, const Program& program, const Trace& trace, std::size_t begin, std::size_t end) {
  StateView before = program.view(trace.after(begin));
  for (std::size_t index = begin; index < end; ++index) {
    if (trace.loop == index) table.add_line({"-- the cycle starts here --", Tone::unsure});
    StateView after = program.view(trace.steps[index].next);
    table.add(step_cells(program, index + 1, trace.steps[index], before, after));
    // The fault of the last step is shown in full, below the table.
    if (index + 1 < trace.steps.size() && trace.steps[index].fault) {
      table.add_line({fmt::format("-- error: {}; the run goes on --", trace.steps[index].fault->message), Tone::bad});
    }
    before = std::move(after);
  }
}

std::string trace_text(const Program& program, const Trace& trace, Palette palette, std::size_t most_steps) {
  const std::size_t size = trace.steps.size();
  Table table;
  if (size == 0) table.add_line({"(no steps: this is the initial state)", Tone::faint});
  if (size != 0 && as_reactive(*program.model) != nullptr) table.add(instant_heading());
  if (size <= most_steps) {
    add_step_rows(table, program, trace, 0, size);
  } else {
    const std::size_t head = most_steps / 4;
    const std::size_t tail = most_steps - head;
    add_step_rows(table, program, trace, 0, head);
    table.add_line({fmt::format("... {} left out; --html, or --trace-out and `ravel replay`, show all ...",
                                counted(size - most_steps, "step")),
                    Tone::unsure});
    add_step_rows(table, program, trace, size - tail, size);
  }
  if (trace.loop) table.add_line({fmt::format("-- and back to step {}, for ever --", *trace.loop + 1), Tone::unsure});
  if (size == 0 || !trace.steps.back().fault) return table.render(palette);
  return table.render(palette) + "\n" + fault_text(program, *trace.steps.back().fault, palette);
}

std::string choices_text(const Program& program, TermSpan configuration, std::span<const Successor> steps,
                         Palette palette, std::size_t most_steps) {
  const StateView before = program.view(configuration);
  Table table;
  for (std::size_t index = 0; index < std::min(steps.size(), most_steps); ++index) {
    std::vector<Cell> cells = step_cells(program, index + 1, steps[index], before, program.view(steps[index].next));
    cells.front() = {fmt::format("[{}]", index + 1), Tone::plain, true};
    table.add(std::move(cells));
  }
  if (steps.size() > most_steps) table.add_line({fmt::format("... and {} more", steps.size() - most_steps)});
  return table.render(palette);
}

std::string fault_text(const Program& program, const Fault& fault, Palette palette) {
  const auto severity = fault.kind == Fault::Kind::limit ? Diagnostic::Severity::note : Diagnostic::Severity::error;
  return render({severity, fault.where, fault.message, fault.explanation}, *program.sources, palette.coloured);
}

void add_waits(Table& table, const Program& program, const ProcessView& process, bool is_excused) {
  const Cell name{process.name, is_excused ? Tone::faint : Tone::strong};
  if (process.waits.empty()) table.add({name, {"has no step left"}});
  for (const Wait& wait : process.waits) {
    const bool is_first = &wait == process.waits.data();
    table.add({is_first ? name : Cell{},
               {is_first ? "waits for" : "or", Tone::plain, true},
               {abbreviate(wait.what, longest_event), Tone::accent},
               {places_text(program, {&wait.where, 1}), Tone::faint},
               {wait.why}});
  }
}

std::string blocked_text(const Program& program, std::span<const Blocked> blocked, Palette palette) {
  if (blocked.empty()) return {};
  Table table;
  bool excused = false;
  for (const Blocked& one : blocked.first(std::min(blocked.size(), most_blocked))) {
    if (one.excused && !std::exchange(excused, true)) table.add_line({"and, as may-block allows:", Tone::faint});
    add_waits(table, program, one.view, one.excused);
  }
  if (blocked.size() > most_blocked) {
    table.add_line({fmt::format("... and {} more, which --json lists", blocked.size() - most_blocked)});
  }
  const std::string advice = advice_on(blocked);
  return "Blocked for ever:\n" + table.render(palette) + (advice.empty() ? "" : "\n" + printable(advice) + "\n");
}

}  // namespace ravel::cli
