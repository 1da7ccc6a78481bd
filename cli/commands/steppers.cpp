// `ravel step` and `ravel ui`.
#include <fmt/core.h>

#include "checker/traces/replay.hpp"
#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/search_flags.hpp"
#include "cli/stepper/server.hpp"
#include "cli/stepper/terminal.hpp"
#include "cli/traces/trace_options.hpp"

namespace ravel::cli {
namespace {

// A session may print, and may run the checker.
void observe_for_session(Invocation& invocation, Program& program) {
  load_specification(invocation, program);
  program.specification.observed = observed_by(check_request(invocation.arguments, program));
  program.specification.observed.output = true;
}

// The run of a saved trace, in a model that is also fit for the properties of this session.
Trace load_with_trace(Invocation& invocation, const std::string& path, Program& program) {
  const SavedTrace saved = read_saved_trace(path, invocation.sources);
  program = load_model_for(invocation, saved);
  const Replay replayed = replay(program, saved);
  observe_for_session(invocation, program);
  Replay carried = carry_over(program, replayed.trace);
  // Where a trace has stopped fitting an edited model is just what one may want to look at.
  if (const auto& failure = replayed.failure ? replayed.failure : carried.failure) {
    print_warning({}, fmt::format("'{}' is loaded as far as it goes: {}", path, *failure), invocation.sources,
                  notes_on_failure(saved));
  }
  invocation.other_inputs.push_back(path);
  return std::move(carried.trace);
}

Exit with_session(Invocation& invocation, auto&& use) {
  const Arguments& arguments = invocation.arguments;
  Program program;
  std::optional<Trace> ahead;
  if (const auto path = arguments.last("trace")) {
    ahead = load_with_trace(invocation, *path, program);
  } else {
    program = load_program(invocation);
    program.reductions = chosen_reductions(arguments, *program.language, true);
    observe_for_session(invocation, program);
    build_model(program);
  }
  Session session(program, check_request(arguments, program), seed_from(arguments));
  if (ahead) session.load(std::move(*ahead));
  return use(session);
}

Exit run_step(Invocation& invocation) {
  return with_session(invocation, [&](Session& session) { return step_in_terminal(session, invocation); });
}

Exit run_ui(Invocation& invocation) {
  const auto port = static_cast<int>(invocation.arguments.number("port", 0, 65535).value_or(0));
  return with_session(invocation, [&](Session& session) {
    serve(session, port);
    return Exit::success;
  });
}

std::vector<OptionGroup> stepper_groups(std::vector<Option> own) {
  own.insert(own.begin(), {{"trace", "FILE", "Start with this saved trace ahead."},
                           {"seed", "N", "For the steps that are chosen at random."}});
  return {{"The stepper", std::move(own)}, check_option_group(),          specification_option_group(true),
          search_option_group(),           reduction_option_group(false), model_option_group()};
}

}  // namespace

Command step_command() {
  return {
      .name = "step",
      .summary = "Step through a model in the terminal",
      .groups = stepper_groups({}),
      .epilogue =
          R"(Type `help` at the prompt for the commands. The options of checks and searches apply to its `check`.
Commands may also come from standard input; the first one that fails then ends the script with 2.

Example:
  printf 'run 5\nstate\ncheck\n' | ravel step philosophers.tb --seed 1
)",
      .run = run_step,
  };
}

Command ui_command() {
  return {
      .name = "ui",
      .summary = "Step through a model in a browser",
      .groups = stepper_groups({{"port", "N", "Listen on this port of 127.0.0.1. Default: a free one."}}),
      .epilogue = R"(Prints an address to open, which holds a secret token, and serves it until Ctrl-C.
The options of checks and searches apply to "Check from here".

Example:
  ravel ui philosophers.tb
)",
      .run = run_ui,
  };
}

}  // namespace ravel::cli
