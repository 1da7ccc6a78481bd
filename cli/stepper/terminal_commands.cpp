#include "cli/stepper/terminal_commands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/output_file.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/reports/text_trace.hpp"
#include "cli/stepper/session_text.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t usual_choices_shown = 20;

Breakpoint breakpoint_in(const Terminal& terminal, const std::string& text) {
  const std::size_t colon = text.rfind(':');
  const bool names_file = colon != std::string::npos;
  const std::string name = names_file ? text.substr(0, colon) : terminal.session.program().files.front();
  const std::size_t line = number_in(names_file ? text.substr(colon + 1) : text, 0);
  for (const SourceFile& file : terminal.invocation.sources.files()) {
    if (file.name != name && !file.name.ends_with("/" + name)) continue;
    if (line == 0 || line > file.line_starts.size()) refuse(fmt::format("'{}' has no line {}", name, line));
    return {file.id, static_cast<std::uint32_t>(line)};
  }
  refuse(fmt::format("the model has no file '{}'", name));
}

void obey_break(Terminal& terminal, const std::string& rest) {
  if (!rest.empty()) terminal.session.set_breakpoint(breakpoint_in(terminal, rest), true);
  std::vector<std::string> places;
  for (const Breakpoint& breakpoint : terminal.session.breakpoints()) {
    places.push_back(fmt::format("{}:{}", terminal.invocation.sources.file(breakpoint.file).name, breakpoint.line));
  }
  print(places.empty() ? "No breakpoints.\n" : printable("Breakpoints: " + joined(places)) + "\n");
}

void obey_delete(Terminal& terminal, const std::string& rest) {
  for (const Breakpoint& breakpoint :
       rest.empty() ? terminal.session.breakpoints() : std::set{breakpoint_in(terminal, rest)}) {
    terminal.session.set_breakpoint(breakpoint, false);
  }
  obey_break(terminal, {});
}

void tell_of_finding(Terminal& terminal, std::size_t from) {
  print(fmt::format("\nAt the end of the trace of '{}':\n", printable(terminal.session.shown_finding()->name)));
  print(recent_steps_text(terminal.session, from, terminal.palette));
  if (terminal.session.end_here() == TraceEnd::open) {
    print(blocked_text(terminal.session.program(), terminal.session.blocked_at_end(), terminal.palette));
  }
  terminal.show_prospects();
}

void obey_check(Terminal& terminal, const std::string& /*rest*/) {
  const std::size_t from = terminal.session.position();
  const Findings& findings = terminal.session.check_from_here();
  take_interrupt();
  print_diagnostics(findings.report.warnings, terminal.invocation.sources);
  print(verdicts_text(terminal.session.program(), findings, terminal.palette));
  if (terminal.session.shown_finding() != nullptr) tell_of_finding(terminal, from);
}

void obey_show(Terminal& terminal, const std::string& rest) {
  if (!terminal.session.findings()) refuse("nothing has been checked; `check` does that");
  const std::vector<CheckResult>& checks = terminal.session.findings()->report.checks;
  const auto found = std::ranges::find(checks, rest, &CheckResult::name);
  if (found == checks.end()) refuse(fmt::format("there is no check '{}'", rest));
  terminal.session.show_finding(static_cast<std::size_t>(found - checks.begin()));
  tell_of_finding(terminal, 0);
}

void obey_choices(Terminal& terminal, const std::string& /*rest*/) {
  print(prospects_text(terminal.session, terminal.palette, SIZE_MAX));
}

void obey_state(Terminal& terminal, const std::string& /*rest*/) {
  print(state_text(terminal.session, terminal.palette));
}

void obey_list(Terminal& terminal, const std::string& /*rest*/) {
  print(listing_text(terminal.session, terminal.palette));
}

void obey_trace(Terminal& terminal, const std::string& /*rest*/) {
  print(trace_text(terminal.session.program(), terminal.session.history(), terminal.palette));
}

void obey_quit(Terminal& terminal, const std::string& /*rest*/) { terminal.has_quit = true; }

void obey_save(Terminal& terminal, const std::string& rest) {
  if (rest.empty()) refuse("`save` needs the name of a file");
  terminal.invocation.protect_inputs(rest);
  write_file(rest, terminal.session.saved());
  print(fmt::format("Saved {} in '{}'.\n", counted(terminal.session.history().steps.size(), "step"), printable(rest)));
}

void obey_help(Terminal& terminal, const std::string& /*rest*/) {
  Table table;
  for (const TerminalCommand& command : terminal_commands()) {
    if (command.needs_instants && terminal.session.reactive() == nullptr) continue;
    table.add(
        {{std::string(command.form), Tone::strong}, {std::string(command.abbreviation)}, {std::string(command.help)}});
  }
  print(table.render(terminal.palette));
}

std::vector<TerminalCommand> all_terminal_commands() {
  const std::vector<TerminalCommand> others = {
      {"break [[FILE:]LINE]", "", "set a breakpoint, or list them", obey_break},
      {"delete [[FILE:]LINE]", "", "remove a breakpoint, or all", obey_delete},
      {"check", "", "run the checker from here, and load its trace", obey_check},
      {"show NAME", "", "load the trace of another check", obey_show},
      {"choices", "", "list all that can happen next", obey_choices},
      {"state", "p", "print the processes and their variables", obey_state},
      {"list", "l", "print the source: > has just run or can run, * waits", obey_list},
      {"trace", "t", "print the whole run", obey_trace},
      {"save FILE", "", "save the whole run as a trace", obey_save},
      {"help", "h", "print this", obey_help},
      {"quit", "q", "leave; Ctrl-D does too", obey_quit},
  };
  std::vector<TerminalCommand> all = moving_commands();
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

}  // namespace

void Terminal::show_prospects() const { print(prospects_text(session, palette, usual_choices_shown)); }

const std::vector<TerminalCommand>& terminal_commands() {
  static const std::vector<TerminalCommand> all = all_terminal_commands();
  return all;
}

std::size_t number_in(const std::string& text, std::size_t otherwise) {
  if (text.empty()) return otherwise;
  const auto number = whole_number(text);
  if (!number) refuse(fmt::format("expected a number, found '{}'", text));
  return *number;
}

}  // namespace ravel::cli
