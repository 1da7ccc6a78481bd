#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cli/commands/command_line.hpp"
#include "cli/io/layout.hpp"
#include "cli/languages.hpp"
#include "packaging/manuals.hpp"

namespace ravel::packaging {
namespace {

// Troff would turn ASCII dashes and quotes into typographic ones, which no shell takes.
std::string troff(std::string_view text) {
  static const std::map<char, std::string_view> escapes = {{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"},
                                                           {'`', "\\(ga"}, {'"', "\\(dq"}, {'~', "\\(ti"}};
  std::string escaped;
  for (const char c : text) {
    if (c == '.' && (escaped.empty() || escaped.back() == '\n')) escaped += "\\&";
    escaped += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
  }
  return escaped;
}

std::string option_entries(const cli::OptionGroup& group) {
  std::string text;
  for (const cli::Option& option : group.options) {
    if (option.help.empty()) continue;
    const std::string letter = option.letter == 0 ? "" : fmt::format("\\fB\\-{}\\fR, ", option.letter);
    text += fmt::format(".TP\n{}\\fB{}\\fR \\fI{}\\fR\n{}\n", letter, troff("--" + option.name),
                        troff(option.value_name), troff(option.help));
  }
  return text;
}

// A group of options is listed under the first command that has it.
std::string command_sections() {
  std::map<std::string, std::string> first_user;
  std::string text;
  for (const cli::Command& command : cli::commands()) {
    text += fmt::format(".SS ravel {} [OPTIONS] {}\n{}.\n", command.name, troff(command.operands.usage),
                        troff(command.summary));
    for (const cli::OptionGroup& group : command.groups) {
      const auto [entry, is_first] = first_user.try_emplace(option_entries(group), command.name);
      text += fmt::format(".PP\n\\fI{}:\\fR", troff(group.title));
      text += is_first ? "\n.RS 2\n" + entry->first + ".RE\n" : fmt::format(" as for \\fB{}\\fR.\n", entry->second);
    }
    if (!command.epilogue.empty()) text += ".PP\n.nf\n" + troff(command.epilogue) + ".fi\n";
  }
  return text;
}

std::string language_entries() {
  std::string text;
  for (const Language* language : cli::languages()) {
    const std::string extensions = cli::joined({language->extensions.begin(), language->extensions.end()});
    text += fmt::format(".TP 12\n.B {}\n{}\n", language->name, troff(extensions));
  }
  return text;
}

}  // namespace

std::string man_page() {
  return fmt::format(R"(.TH RAVEL 1 "" "Ravel {}"
.nh
.ad l
.SH NAME
ravel \- check every schedule of a concurrent program
.SH SYNOPSIS
.B ravel
.I COMMAND
.RI [ OPTIONS ] " FILE" ...
.SH DESCRIPTION
Ravel explores every state that a small concurrent program can reach, by the rules of its language.
It tells whether any schedule can deadlock, loop causally or break a property,
and shows a trace in the program's own source lines.
The language follows from the extension, or from \fB\-\-language\fR:
{}.SH COMMANDS
{}.SH EXIT STATUS
.TP
.B 0
All that was asked holds, and the search was complete or the answer is proved.
.TP
.B 1
Something is violated.
.TP
.B 2
Bad input or usage.
.TP
.B 3
Inconclusive: a limit or Ctrl\-C ended the search, and nothing is violated so far.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is set and not empty, reports are not coloured.
.SH FILES
These lie below the prefix of the installation, which for the Debian package is \fI/usr\fR.
.TP
.I share/ravel/examples
Models in each language, with their properties and pinned results.
.TP
.I share/doc/ravel
The manual.
.SH SEE ALSO
.BR dot (1),
.BR gtkwave (1)
)",
                     RAVEL_VERSION, language_entries(), command_sections());
}

}  // namespace ravel::packaging
