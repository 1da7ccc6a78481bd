#include "cli/commands/command_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/languages.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

std::string general_help() {
  Table command_rows;
  for (const Command& command : commands()) command_rows.add({{command.name}, {command.summary}});
  Table language_rows;
  for (const Language* language : languages()) {
    language_rows.add(
        {{std::string(language->name)}, {joined({language->extensions.begin(), language->extensions.end()}, " ")}});
  }
  return fmt::format(R"(Ravel checks every schedule of a concurrent program.

Usage: ravel COMMAND [OPTIONS] FILE...

Commands:
{}
Languages, by extension or by --language:
{}
Exit codes:
  0  all that was asked holds    2  bad input or usage
  1  something is violated       3  inconclusive: a limit or Ctrl-C ended the search

`ravel COMMAND --help` lists a command's options. `ravel --version` gives the version.
)",
                     command_rows.render({}), language_rows.render({}));
}

const Command& find_command(const std::string& name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found != commands().end()) return *found;
  if (language_of_file(name) != nullptr) refuse(fmt::format("a command must come first, as in `ravel check {}`", name));
  std::vector<std::string> names;
  for (const Command& command : commands()) names.push_back(command.name);
  const std::string hint = did_you_mean(name, names);
  refuse(fmt::format("there is no command '{}'{}", name, hint.empty() ? "; `ravel --help` lists them" : hint));
}

Exit dispatch(std::vector<std::string> words, Invocation& invocation) {
  if (words.empty()) {
    print_error(general_help());
    return Exit::bad_input;
  }
  const std::string name = words.front();
  words.erase(words.begin());
  if (name == "--version") {
    print("ravel " RAVEL_VERSION "\n");
    return Exit::success;
  }
  if (name == "--help" || name == "-h" || name == "help") {
    print(words.empty() ? general_help() : help_of(find_command(words.front())));
    return Exit::success;
  }
  const Command& command = find_command(name);
  invocation.arguments = parse_arguments(command, std::move(words));
  if (!invocation.arguments.has("help")) return command.run(invocation);
  print(help_of(command));
  return Exit::success;
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {scan_command(),  check_command(),   outcomes_command(), run_command(),
                                           lint_command(),  replay_command(),  step_command(),     ui_command(),
                                           graph_command(), compare_command(), test_command(),     rules_command()};
  return all;
}

Exit run_command_line(std::vector<std::string> words) {
  Invocation invocation;
  try {
    return dispatch(std::move(words), invocation);
  } catch (const InputError& error) {
    print_diagnostic(error.diagnostic(), invocation.sources);
  } catch (const Rejected& rejected) {
    print_diagnostics(rejected.diagnostics, invocation.sources);
  } catch (const ResourceExhausted& exhausted) {
    print_error(fmt::format("inconclusive: {}\n", printable(exhausted.what())));
    return Exit::inconclusive;
  } catch (const std::bad_alloc&) {
    print_error("inconclusive: out of memory\n");
    return Exit::inconclusive;
  } catch (const std::exception& error) {
    print_diagnostic({.message = fmt::format("{} (this is a bug in Ravel)", error.what())}, invocation.sources);
  }
  return Exit::bad_input;
}

}  // namespace ravel::cli
