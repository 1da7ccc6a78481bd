#include "cli/stepper/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/line_reader.hpp"
#include "cli/stepper/terminal_commands.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

std::string trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return std::string(text);
}

std::string stepper_prompt(const Session& session) {
  if (const auto& instant = session.open_instant()) {
    return fmt::format("{}.{}> ", session.position() + 1, instant->choices.size());
  }
  const std::size_t length = session.history().steps.size();
  return session.position() == length ? fmt::format("{}> ", length)
                                      : fmt::format("{}/{}> ", session.position(), length);
}

void obey_line(Terminal& terminal, const std::string& line) {
  const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
  const std::string word = line.substr(0, gap);
  std::vector<std::string> names;
  for (const TerminalCommand& command : terminal_commands()) {
    const std::string name(command.form.substr(0, command.form.find(' ')));
    names.push_back(name);
    if (word != name && word != command.abbreviation) continue;
    const std::string rest = trimmed(line.substr(gap));
    if (!rest.empty() && name == command.form) refuse(fmt::format("`{}` takes nothing more", name));
    return command.obey(terminal, rest);
  }
  const std::string hint = did_you_mean(word, names);
  refuse(fmt::format("there is no command '{}'{}", word, hint.empty() ? "; `help` lists them" : hint));
}

}  // namespace

Exit step_in_terminal(Session& session, const Invocation& invocation) {
  LineReader reader;
  Terminal terminal{session, invocation, output_palette()};
  if (reader.is_interactive()) print("`help` lists the commands. An empty line takes a step.\n");
  terminal.show_prospects();
  for (std::size_t number = 1; !terminal.has_quit; ++number) {
    const std::optional<std::string> typed = reader.read(stepper_prompt(session));
    if (!typed) break;
    const std::string line = trimmed(decode(*typed));
    if (line.starts_with('#') || (line.empty() && !reader.is_interactive())) continue;
    if (!reader.is_interactive()) print(stepper_prompt(session) + printable(line) + "\n");
    try {
      obey_line(terminal, line.empty() || whole_number(line) ? "step " + line : line);
    } catch (const InputError& error) {
      if (!reader.is_interactive()) refuse(fmt::format("line {} of the script: {}", number, error.what()));
      print_error(printable(error.what()) + "\n");
    } catch (const ResourceExhausted& exhausted) {
      if (!reader.is_interactive()) throw;
      take_interrupt();
      print_error(fmt::format("Paused: {}.\n", exhausted.what()));
    }
  }
  if (reader.is_interactive() && !terminal.has_quit) print_error("\n");
  return Exit::success;
}

}  // namespace ravel::cli
