// The commands of the terminal stepper.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "cli/io/layout.hpp"
#include "cli/stepper/session.hpp"

namespace ravel::cli {

struct Terminal {
  Session& session;
  const Invocation& invocation;
  Palette palette;
  bool has_quit = false;

  // What can be done next, or how the run has ended.
  void show_prospects() const;
};

struct TerminalCommand {
  std::string_view form;  // its name, and what may follow
  std::string_view abbreviation;
  std::string_view help;
  // `rest` is what follows the name. Throws InputError if it makes no sense.
  void (*obey)(Terminal& terminal, const std::string& rest);
  bool needs_instants = false;
};

// In the order of `help`.
const std::vector<TerminalCommand>& terminal_commands();
// The first of them: those that take steps or go back.
std::vector<TerminalCommand> moving_commands();

// `otherwise` is for an empty text.
std::size_t number_in(const std::string& text, std::size_t otherwise);

}  // namespace ravel::cli
