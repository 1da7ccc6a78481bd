// The one file that knows CLI11.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "cli/command.hpp"
#include "cli/io/layout.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t help_width = 100;
constexpr std::size_t name_width = 30;

class HelpFormatter : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) { column_width(name_width); }
  std::string make_usage(const CLI::App*, std::string) const override { return "\nUsage: " + usage_ + "\n"; }

 private:
  std::string usage_;
};

void declare(const Command& command, CLI::App& parser) {
  parser.set_help_flag();
  parser.allow_extras();
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      const std::string names = (option.letter == 0 ? "--" : fmt::format("-{},--", option.letter)) + option.name;
      CLI::Option* declared = nullptr;
      if (option.value_name.empty()) {
        declared = parser.add_flag(names)->disable_flag_override();
      } else {
        declared = parser.add_option(names)->expected(1)->take_all()->option_text(option.value_name);
      }
      declared->description(wrapped(option.help, help_width - name_width));
      declared->group(option.help.empty() ? "" : group.title);
    }
  }
}

[[noreturn]] void refuse_option(const Command& command, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  std::vector<std::string> known;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) known.push_back("--" + option.name);
  }
  std::string hint = did_you_mean(name, known);
  if (hint.empty()) hint = fmt::format("; `ravel {} --help` lists those that it has", command.name);
  refuse(fmt::format("`ravel {}` has no option {}{}", command.name, name, hint));
}

std::string usage_of(const Command& command) {
  return fmt::format("ravel {} [OPTIONS] {}", command.name, command.operands.usage);
}

void parse_or_refuse(CLI::App& parser, std::vector<std::string> words) {
  std::ranges::reverse(words);
  try {
    parser.parse(words);
  } catch (const CLI::ArgumentMismatch& error) {
    // CLI11 starts its message with the option's name.
    const std::string message = error.what();
    const std::string name = message.substr(0, message.find_first_of(": "));
    refuse(name.starts_with("-") ? name + " needs a value" : "--" + name + " takes no value");
  } catch (const CLI::Error& error) {
    refuse(error.what());
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  Arguments arguments;
  if (const auto dashes = std::ranges::find(words, "--"); dashes != words.end()) {
    arguments.for_the_model.assign(dashes + 1, words.end());
    words.erase(dashes, words.end());
  }
  if (std::ranges::any_of(words, [](const std::string& word) { return word == "--help" || word == "-h"; })) {
    arguments.options["help"];
    return arguments;
  }
  CLI::App parser;
  declare(command, parser);
  parse_or_refuse(parser, std::move(words));
  for (const CLI::Option* option : parser.get_options()) {
    if (option->count() > 0) arguments.options[option->get_lnames().front()] = option->results();
  }
  arguments.operands = parser.remaining();
  for (const std::string& word : arguments.operands) {
    if (word.size() > 1 && word.front() == '-') refuse_option(command, word);
  }
  const std::size_t count = arguments.operands.size();
  if (count < command.operands.least) refuse("a file is missing; the form is " + usage_of(command));
  if (count > command.operands.most) refuse("there are too many files; the form is " + usage_of(command));
  return arguments;
}

std::string help_of(const Command& command) {
  CLI::App parser(command.summary + ".");
  parser.formatter(std::make_shared<HelpFormatter>(usage_of(command)));
  declare(command, parser);
  std::string text = parser.help();
  for (std::size_t gap = 0; (gap = text.find("\n\n\n", gap)) != std::string::npos;) text.erase(gap, 1);
  while (text.ends_with("\n\n")) text.pop_back();
  return command.epilogue.empty() ? text : text + "\n" + command.epilogue;
}

}  // namespace ravel::cli
