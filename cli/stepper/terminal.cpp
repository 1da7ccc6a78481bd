#include "cli/stepper/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/instants/inputs.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/line_reader.hpp"
#include "cli/io/output_file.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/reports/text_trace.hpp"
#include "cli/stepper/session_text.hpp"
#include "semantics/core/resources.hpp"
#include "semantics/core/scanner.hpp"
#include "semantics/core/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t usual_run_length = 1000;
constexpr std::size_t usual_choices_shown = 20;

std::string trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return std::string(text);
}

std::size_t number_in(const std::string& text, std::size_t otherwise) {
  if (text.empty()) return otherwise;
  const auto number = whole_number(text);
  if (!number) refuse(fmt::format("expected a number, found '{}'", text));
  return *number;
}

// Choices are shown from 1. Zero wraps round to a number that no choice has.
std::size_t choice_in(const std::string& text) { return number_in(text, 1) - 1; }

class Terminal {
 public:
  Terminal(Session& session, const Invocation& invocation) : session_(session), invocation_(invocation) {}

  void greet() { print(prospects_text(session_, palette_, usual_choices_shown)); }
  bool has_quit() const { return has_quit_; }

  std::string prompt() const {
    if (const auto& instant = session_.open_instant()) {
      return fmt::format("{}.{}> ", session_.position() + 1, instant->choices.size());
    }
    const std::size_t length = session_.history().steps.size();
    return session_.position() == length ? fmt::format("{}> ", length)
                                         : fmt::format("{}/{}> ", session_.position(), length);
  }

  void obey(const std::string& line) {
    const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
    const std::string word = line.substr(0, gap);
    if (whole_number(line)) return step(line);
    std::vector<std::string> names;
    for (const Order& order : orders()) {
      const std::string name(order.form.substr(0, order.form.find(' ')));
      names.push_back(name);
      if (word != name && word != order.abbreviation) continue;
      const std::string rest = trimmed(line.substr(gap));
      if (!rest.empty() && name == order.form) refuse(fmt::format("`{}` takes nothing more", name));
      return (this->*order.obey)(rest);
    }
    const std::string hint = did_you_mean(word, names);
    refuse(fmt::format("there is no command '{}'{}", word, hint.empty() ? "; `help` lists them" : hint));
  }

 private:
  struct Order {
    std::string_view form;
    std::string_view abbreviation;
    std::string_view help;
    void (Terminal::*obey)(const std::string& rest);
    bool needs_instants = false;
  };

  static std::span<const Order> orders() {
    static constexpr Order all[] = {
        {"step [N]", "s", "take enabled step N; a number alone does too. Default: the step ahead, or 1",
         &Terminal::step},
        {"instant [INPUTS]", "i", "next instant, as in `instant A B(3)`; or finish this one", &Terminal::instant, true},
        {"begin [INPUTS]", "", "begin an instant, and stop before its first elementary step", &Terminal::begin, true},
        {"micro [N]", "m", "next elementary step: run ready statement N", &Terminal::micro, true},
        {"back [N]", "b", "go back N steps", &Terminal::back},
        {"forward [N]", "f", "take N of the steps ahead", &Terminal::forward},
        {"goto N", "g", "go to where N steps are done", &Terminal::go_to},
        {"continue", "c", "take the steps ahead, up to a breakpoint", &Terminal::carry_on},
        {"run [N]", "r", "take N random steps (1000), up to a breakpoint; Ctrl-C pauses", &Terminal::run},
        {"break [[FILE:]LINE]", "", "set a breakpoint, or list them", &Terminal::set_breakpoint},
        {"delete [[FILE:]LINE]", "", "remove a breakpoint, or all", &Terminal::delete_breakpoint},
        {"check", "", "run the checker from here, and load its trace", &Terminal::check},
        {"show NAME", "", "load the trace of another check", &Terminal::show},
        {"choices", "", "list all that can happen next", &Terminal::choices},
        {"state", "p", "print the processes and their variables", &Terminal::state},
        {"list", "l", "print the source: > has just run or can run, * waits", &Terminal::list},
        {"trace", "t", "print the whole run", &Terminal::trace},
        {"save FILE", "", "save the whole run as a trace", &Terminal::save},
        {"help", "h", "print this", &Terminal::help},
        {"quit", "q", "leave; Ctrl-D does too", &Terminal::quit},
    };
    return all;
  }

  // Makes a move, and tells of the steps that it took and of what can follow, also if Ctrl-C cuts it short.
  void move(auto&& make) {
    const std::size_t from = session_.position();
    Halt halt = Halt::count_reached;
    std::optional<ResourceExhausted> stop;
    try {
      halt = make();
    } catch (const ResourceExhausted& exhausted) {
      stop = exhausted;
      take_interrupt();
    }
    const std::size_t to = session_.position();
    if (to > from) print(recent_steps_text(session_, from, palette_));
    if (to < from) print(to == 0 ? "At the start.\n" : "Now after:\n" + recent_steps_text(session_, to - 1, palette_));
    if (halt == Halt::breakpoint) print(palette_.paint(Tone::unsure, "Stopped at a breakpoint.") + "\n");
    if (stop) throw *stop;
    greet();
  }
  void move_once(auto&& make) {
    move([&] {
      make();
      return Halt::count_reached;
    });
  }

  void step(const std::string& rest) {
    if (session_.reactive() != nullptr) return session_.open_instant() || !rest.empty() ? micro(rest) : instant(rest);
    if (rest.empty() && session_.step_ahead() != nullptr) return forward(rest);
    move_once([&] { session_.take(choice_in(rest)); });
  }

  void begin_with(const std::string& inputs) {
    const Reactive* reactive = session_.reactive();
    if (reactive == nullptr) refuse(fmt::format("a run of {} has no instants", session_.program().language->name));
    Stimulus stimulus = inputs.empty() ? session_.default_stimulus() : parse_stimulus(*reactive, inputs);
    for (const Remark& relation : reactive->broken_relations(stimulus)) {
      const Diagnostic warning{Diagnostic::Severity::warning, relation.where, "the inputs break " + relation.text};
      print_diagnostics({&warning, 1}, invocation_.sources);
    }
    session_.begin_instant(std::move(stimulus));
  }

  void instant(const std::string& rest) {
    move_once([&] {
      if (!session_.open_instant() || !rest.empty()) begin_with(rest);
      session_.finish_instant();
    });
  }

  void begin(const std::string& rest) {
    move_once([&] { begin_with(rest); });
  }

  void micro(const std::string& rest) {
    const std::size_t choice = choice_in(rest);
    if (!session_.open_instant()) return begin({});
    move_once([&] {
      session_.elementary_step(choice);
      const auto& open = session_.open_instant();
      if (!open) return;
      const Moment& done = open->inside.moments[open->choices.size() - 1];
      print(fmt::format("  {}  {}\n", palette_.paint(Tone::accent, open->last_action(session_.program())),
                        palette_.paint(Tone::faint, places_text(session_.program(), {&done.taken, 1}))));
    });
  }

  void back(const std::string& rest) {
    const std::size_t count = number_in(rest, 1);
    if (count == 0) return;
    move_once([&] {
      session_.back();
      session_.go_to(session_.position() - std::min(session_.position(), count - 1));
    });
  }

  void require_step_ahead() const {
    if (session_.step_ahead() == nullptr) refuse("no step lies ahead; choose one, or `run`");
  }

  void forward(const std::string& rest) {
    require_step_ahead();
    move([&] { return session_.forward(number_in(rest, 1)); });
  }

  void go_to(const std::string& rest) {
    if (rest.empty()) refuse("`goto` needs a number");
    move_once([&] { session_.go_to(number_in(rest, 0)); });
  }

  void carry_on(const std::string& /*rest*/) {
    require_step_ahead();
    move([&] { return session_.forward_to_breakpoint(); });
  }

  void run(const std::string& rest) {
    move([&] { return session_.run_at_random(number_in(rest, usual_run_length)); });
  }

  Breakpoint breakpoint_in(const std::string& text) const {
    const std::size_t colon = text.rfind(':');
    const bool names_file = colon != std::string::npos;
    const std::string name = names_file ? text.substr(0, colon) : session_.program().files.front();
    const std::size_t line = number_in(names_file ? text.substr(colon + 1) : text, 0);
    for (const SourceFile& file : invocation_.sources.files()) {
      if (file.name != name && !file.name.ends_with("/" + name)) continue;
      if (line == 0 || line > file.line_starts.size()) refuse(fmt::format("'{}' has no line {}", name, line));
      return {file.id, static_cast<std::uint32_t>(line)};
    }
    refuse(fmt::format("the model has no file '{}'", name));
  }

  void set_breakpoint(const std::string& rest) {
    if (!rest.empty()) session_.set_breakpoint(breakpoint_in(rest), true);
    std::vector<std::string> places;
    for (const Breakpoint& breakpoint : session_.breakpoints()) {
      places.push_back(fmt::format("{}:{}", invocation_.sources.file(breakpoint.file).name, breakpoint.line));
    }
    print(places.empty() ? "No breakpoints.\n" : printable("Breakpoints: " + joined(places)) + "\n");
  }

  void delete_breakpoint(const std::string& rest) {
    for (const Breakpoint& breakpoint : rest.empty() ? session_.breakpoints() : std::set{breakpoint_in(rest)}) {
      session_.set_breakpoint(breakpoint, false);
    }
    set_breakpoint({});
  }

  void check(const std::string& /*rest*/) {
    const std::size_t from = session_.position();
    const Findings& findings = session_.check_from_here();
    take_interrupt();
    print_diagnostics(findings.report.warnings, invocation_.sources);
    print(verdicts_text(session_.program(), findings, palette_));
    if (session_.shown_finding() != nullptr) tell_of_finding(from);
  }

  void show(const std::string& rest) {
    if (!session_.findings()) refuse("nothing has been checked; `check` does that");
    const std::vector<CheckResult>& checks = session_.findings()->report.checks;
    const auto found = std::ranges::find(checks, rest, &CheckResult::name);
    if (found == checks.end()) refuse(fmt::format("there is no check '{}'", rest));
    session_.show_finding(static_cast<std::size_t>(found - checks.begin()));
    tell_of_finding(0);
  }

  void tell_of_finding(std::size_t from) {
    print(fmt::format("\nAt the end of the trace of '{}':\n", printable(session_.shown_finding()->name)));
    print(recent_steps_text(session_, from, palette_));
    if (session_.end_here() == TraceEnd::open)
      print(blocked_text(session_.program(), session_.blocked_at_end(), palette_));
    greet();
  }

  void choices(const std::string& /*rest*/) { print(prospects_text(session_, palette_, SIZE_MAX)); }
  void state(const std::string& /*rest*/) { print(state_text(session_, palette_)); }
  void list(const std::string& /*rest*/) { print(listing_text(session_, palette_)); }
  void trace(const std::string& /*rest*/) { print(trace_text(session_.program(), session_.history(), palette_)); }
  void quit(const std::string& /*rest*/) { has_quit_ = true; }

  void save(const std::string& rest) {
    if (rest.empty()) refuse("`save` needs the name of a file");
    invocation_.protect_inputs(rest);
    write_file(rest, session_.saved());
    print(fmt::format("Saved {} in '{}'.\n", counted(session_.history().steps.size(), "step"), printable(rest)));
  }

  void help(const std::string& /*rest*/) {
    Table table;
    for (const Order& order : orders()) {
      if (order.needs_instants && session_.reactive() == nullptr) continue;
      table.add(
          {{std::string(order.form), Tone::strong}, {std::string(order.abbreviation)}, {std::string(order.help)}});
    }
    print(table.render(palette_));
  }

  Session& session_;
  const Invocation& invocation_;
  Palette palette_ = output_palette();
  bool has_quit_ = false;
};

}  // namespace

Exit step_in_terminal(Session& session, const Invocation& invocation) {
  LineReader reader;
  Terminal terminal(session, invocation);
  if (reader.is_interactive()) print("`help` lists the commands. An empty line takes a step.\n");
  terminal.greet();
  for (std::size_t number = 1; !terminal.has_quit(); ++number) {
    const std::optional<std::string> typed = reader.read(terminal.prompt());
    if (!typed) break;
    const std::string line = trimmed(decode(*typed));
    if (line.starts_with('#') || (line.empty() && !reader.is_interactive())) continue;
    if (!reader.is_interactive()) print(terminal.prompt() + printable(line) + "\n");
    try {
      terminal.obey(line.empty() ? "step" : line);
    } catch (const InputError& error) {
      if (!reader.is_interactive()) refuse(fmt::format("line {} of the script: {}", number, error.what()));
      print_error(printable(error.what()) + "\n");
    } catch (const ResourceExhausted& exhausted) {
      if (!reader.is_interactive()) throw;
      take_interrupt();
      print_error(fmt::format("Paused: {}.\n", exhausted.what()));
    }
  }
  if (reader.is_interactive() && !terminal.has_quit()) print_error("\n");
  return Exit::success;
}

}  // namespace ravel::cli
