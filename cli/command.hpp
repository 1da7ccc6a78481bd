// What a command is. The commands themselves are in commands/.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cli {

enum class Exit : std::uint8_t { success = 0, violated = 1, bad_input = 2, inconclusive = 3 };

struct Option {
  std::string name;        // without dashes: "max-states"
  std::string value_name;  // "N"; empty for a flag
  std::string help;        // empty to leave it out of --help
  char letter = 0;         // a short form, as in -p
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct Operands {
  std::string usage = "FILE...";
  std::size_t least = 1;
  std::size_t most = SIZE_MAX;
};

// One use of a command.
struct Invocation {
  Arguments arguments;
  Sources sources = {};                        // every text that is read, so that any error can show its line
  std::vector<std::string> other_inputs = {};  // files that are read, but not through `sources`
  std::vector<std::string> outputs = {};

  // The file that this option names, if it is given. Refuses one that cannot be written, that is an input or that is
  // already an output. Call it once for each option: after the inputs are read, and before any long work.
  std::optional<std::string> output_path(std::string_view option);
  // Refuses a file that is one of the inputs.
  void protect_inputs(const std::string& path) const;
};

struct Command {
  std::string name;
  std::string summary;  // a line of `ravel --help`
  Operands operands = {};
  std::vector<OptionGroup> groups = {};
  std::string epilogue = {};  // examples and exit codes, as they are to be printed
  // Reports bad input by throwing InputError or Rejected.
  Exit (*run)(Invocation& invocation) = nullptr;
};

// The words that follow the command's name. Throws InputError. If they ask for help, the result has the option "help".
Arguments parse_arguments(const Command& command, std::vector<std::string> words);
std::string help_of(const Command& command);

}  // namespace ravel::cli
