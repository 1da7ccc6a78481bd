#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "checker/check.hpp"
#include "checker/equivalence/equivalence.hpp"
#include "cli/commands/command_line.hpp"
#include "cli/io/layout.hpp"
#include "cli/languages.hpp"
#include "packaging/manuals.hpp"

namespace ravel::packaging {
namespace {

constexpr std::string_view completion_functions =
#include "completion.inc"
    ;

std::string spaced(const auto& words) { return cli::joined({words.begin(), words.end()}, " "); }

// "FILE" for any file, and nothing for a value that cannot be guessed.
std::string values_of(const cli::Option& option) {
  if (option.name == "checks") return spaced(built_in_names) + " none";
  if (option.name == "equivalence") return spaced(equivalence::equivalence_names);
  if (option.value_name == "FILE" || option.value_name == "DIR") return "FILE";
  std::set<std::string> values;
  const auto add_alternatives = [&](std::string text) {
    if (text.find('|') == std::string::npos) return;
    std::ranges::replace(text, '|', ' ');
    values.insert(text);
  };
  add_alternatives(option.value_name);
  for (const Language* language : cli::languages()) {
    if (option.name == "language") values.emplace(language->name);
    for (const OptionSpec& spec : language->options) {
      if (spec.name == option.name) add_alternatives(std::string(spec.value_name));
    }
  }
  return spaced(values);
}

std::string table_row(const std::string& key, const std::string& words) {
  return fmt::format("    {}) words={} ;;\n", cli::shell_word(key), cli::shell_word(words));
}

}  // namespace

std::string bash_completion() {
  std::vector<std::string> names = {"--help", "--version"}, extensions = {".aut"};
  for (const Language* language : cli::languages()) {
    extensions.insert(extensions.end(), language->extensions.begin(), language->extensions.end());
  }
  std::string rows = table_row("extensions", spaced(extensions));
  for (const cli::Command& command : cli::commands()) {
    names.push_back(command.name);
    std::vector<std::string> options = {"--help"};
    for (const cli::OptionGroup& group : command.groups) {
      for (const cli::Option& option : group.options) {
        if (option.help.empty()) continue;
        options.push_back("--" + option.name);
        if (option.value_name.empty()) continue;
        rows += table_row(fmt::format("values {} --{}", command.name, option.name), values_of(option));
        if (option.letter != 0) {
          rows += table_row(fmt::format("values {} -{}", command.name, option.letter), values_of(option));
        }
      }
    }
    rows += table_row("options " + command.name, spaced(options));
  }
  return fmt::format("{}\n_ravel_table() {{\n  case $1 in\n{}{}    *) return 1 ;;\n  esac\n}}\n", completion_functions,
                     table_row("commands", spaced(names)), rows);
}

}  // namespace ravel::packaging
