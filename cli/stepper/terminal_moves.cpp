// The commands of the terminal stepper that take steps or go back.
#include <fmt/core.h>

#include <algorithm>

#include "cli/instants/inputs.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/reports/text_trace.hpp"
#include "cli/stepper/session_text.hpp"
#include "cli/stepper/terminal_commands.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t usual_run_length = 1000;

// Choices are shown from 1. Zero wraps round to a number that no choice has.
std::size_t choice_in(const std::string& text) { return number_in(text, 1) - 1; }

// Makes a move, and tells of the steps that it took and of what can follow, also if Ctrl-C cuts it short.
void make_move(Terminal& terminal, auto&& make) {
  const std::size_t from = terminal.session.position();
  Halt halt = Halt::count_reached;
  std::optional<ResourceExhausted> stop;
  try {
    halt = make();
  } catch (const ResourceExhausted& exhausted) {
    stop = exhausted;
    take_interrupt();
  }
  const std::size_t to = terminal.session.position();
  if (to > from) print(recent_steps_text(terminal.session, from, terminal.palette));
  if (to < from) {
    print(to == 0 ? "At the start.\n" : "Now after:\n" + recent_steps_text(terminal.session, to - 1, terminal.palette));
  }
  if (halt == Halt::breakpoint) print(terminal.palette.paint(Tone::unsure, "Stopped at a breakpoint.") + "\n");
  if (stop) throw *stop;
  terminal.show_prospects();
}

void move_once(Terminal& terminal, auto&& make) {
  make_move(terminal, [&] {
    make();
    return Halt::count_reached;
  });
}

void begin_with(Terminal& terminal, const std::string& inputs) {
  const Reactive* reactive = terminal.session.reactive();
  if (reactive == nullptr) {
    refuse(fmt::format("a run of {} has no instants", terminal.session.program().language->name));
  }
  Stimulus stimulus = inputs.empty() ? terminal.session.default_stimulus() : parse_stimulus(*reactive, inputs);
  for (const Remark& relation : reactive->broken_relations(stimulus)) {
    print_warning(relation.where, "the inputs break " + relation.text, terminal.invocation.sources);
  }
  terminal.session.begin_instant(std::move(stimulus));
}

void obey_instant(Terminal& terminal, const std::string& rest) {
  move_once(terminal, [&] {
    if (!terminal.session.open_instant() || !rest.empty()) begin_with(terminal, rest);
    terminal.session.finish_instant();
  });
}

void obey_begin(Terminal& terminal, const std::string& rest) {
  move_once(terminal, [&] { begin_with(terminal, rest); });
}

void obey_micro(Terminal& terminal, const std::string& rest) {
  const std::size_t choice = choice_in(rest);
  if (!terminal.session.open_instant()) return obey_begin(terminal, {});
  move_once(terminal, [&] {
    terminal.session.elementary_step(choice);
    const auto& open = terminal.session.open_instant();
    if (!open) return;
    const Moment& done = open->inside.moments[open->choices.size() - 1];
    print(fmt::format("  {}  {}\n", terminal.palette.paint(Tone::accent, open->last_action(terminal.session.program())),
                      terminal.palette.paint(Tone::faint, places_text(terminal.session.program(), {&done.taken, 1}))));
  });
}

void obey_back(Terminal& terminal, const std::string& rest) {
  const std::size_t count = number_in(rest, 1);
  if (count == 0) return;
  move_once(terminal, [&] {
    terminal.session.back();
    terminal.session.go_to(terminal.session.position() - std::min(terminal.session.position(), count - 1));
  });
}

void require_step_ahead(const Terminal& terminal) {
  if (terminal.session.step_ahead() == nullptr) refuse("no step lies ahead; choose one, or `run`");
}

void obey_forward(Terminal& terminal, const std::string& rest) {
  require_step_ahead(terminal);
  make_move(terminal, [&] { return terminal.session.forward(number_in(rest, 1)); });
}

void obey_goto(Terminal& terminal, const std::string& rest) {
  if (rest.empty()) refuse("`goto` needs a number");
  move_once(terminal, [&] { terminal.session.go_to(number_in(rest, 0)); });
}

void obey_continue(Terminal& terminal, const std::string& /*rest*/) {
  require_step_ahead(terminal);
  make_move(terminal, [&] { return terminal.session.forward_to_breakpoint(); });
}

void obey_run(Terminal& terminal, const std::string& rest) {
  make_move(terminal, [&] { return terminal.session.run_at_random(number_in(rest, usual_run_length)); });
}

void obey_step(Terminal& terminal, const std::string& rest) {
  if (terminal.session.reactive() != nullptr) {
    return terminal.session.open_instant() || !rest.empty() ? obey_micro(terminal, rest) : obey_instant(terminal, rest);
  }
  if (rest.empty() && terminal.session.step_ahead() != nullptr) return obey_forward(terminal, rest);
  move_once(terminal, [&] { terminal.session.take(choice_in(rest)); });
}

}  // namespace

std::vector<TerminalCommand> moving_commands() {
  return {
      {"step [N]", "s", "take enabled step N; a number alone does too. Default: the step ahead, or 1", obey_step},
      {"instant [INPUTS]", "i", "next instant, as in `instant A B(3)`; or finish this one", obey_instant, true},
      {"begin [INPUTS]", "", "begin an instant, and stop before its first elementary step", obey_begin, true},
      {"micro [N]", "m", "next elementary step: run ready statement N", obey_micro, true},
      {"back [N]", "b", "go back N steps", obey_back},
      {"forward [N]", "f", "take N of the steps ahead", obey_forward},
      {"goto N", "g", "go to where N steps are done", obey_goto},
      {"continue", "c", "take the steps ahead, up to a breakpoint", obey_continue},
      {"run [N]", "r", "take N random steps (1000), up to a breakpoint; Ctrl-C pauses", obey_run},
  };
}

}  // namespace ravel::cli
