#include <fmt/core.h>

#include "checker/hangs/hang_detector.hpp"
#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/reports/json_report.hpp"
#include "cli/reports/text_hang.hpp"
#include "cli/reports/text_trace.hpp"
#include "cli/traces/trace_options.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t most_alternatives = 20;

// Of a trace that was saved for `hang`: those that its last state alone shows to hang.
std::vector<Unfinished> hanging_after(const Program& program, const SavedTrace& saved, const Replay& replayed) {
  const Configuration& last = replayed.trace.last();
  if (saved.check != name_of(BuiltIn::hang) || replayed.failure || is_halted(last)) return {};
  HangDetector detector(*program.model, program.specification.observed.may_block);
  std::vector<Unfinished> stuck;
  for (const Hang& hang : detector.certain_hangs(last, end_at(program, last) == TraceEnd::open))
    stuck.insert(stuck.end(), hang.stuck.begin(), hang.stuck.end());
  return stuck;
}

std::string replay_text(const Program& program, const SavedTrace& saved, const Replay& replayed, Palette palette) {
  const Trace& trace = replayed.trace;
  const TraceEnd end = end_of(program, trace);
  std::string text = trace_text(program, trace, palette) + "\n";
  if (const std::vector<Unfinished> stuck = hanging_after(program, saved, replayed); !stuck.empty()) {
    text += hang_text(program, tell_hang(program, trace.last(), stuck), palette) + "\n";
  } else if (end == TraceEnd::deadlock) {
    text += blocked_text(program, describe_deadlock(program, trace.last()), palette) + "\n";
  }
  if (!replayed.failure) {
    const std::string purpose = saved.check.empty() ? "" : fmt::format(", saved for '{}'", printable(saved.check));
    return text +
           fmt::format("Replayed {}{}. The run {}.\n", counted(trace.steps.size(), "step"), purpose, end_phrase(end));
  }
  if (end != TraceEnd::open) return text + fmt::format("Here the run {}.\n", end_phrase(end));
  return text + "Possible here:\n" +
         choices_text(program, trace.last(), successors(*program.model, trace.last()), palette, most_alternatives);
}

Exit run_replay(Invocation& invocation) {
  const auto path = invocation.arguments.last("trace");
  if (!path) refuse("`ravel replay` needs --trace FILE; `ravel check --trace-out FILE` saves one");
  const SavedTrace saved = read_saved_trace(*path, invocation.sources);
  const Program program = load_model_for(invocation, saved);
  const Replay replayed = replay(program, saved);
  print(invocation.arguments.has("json") ? replay_json(program, saved, replayed)
                                         : replay_text(program, saved, replayed, output_palette()));
  if (!replayed.failure) return Exit::success;
  print_diagnostic(
      {.message = fmt::format("'{}' does not replay: {}", *path, *replayed.failure), .notes = notes_on_failure(saved)},
      invocation.sources);
  return Exit::violated;
}

}  // namespace

Command replay_command() {
  return {
      .name = "replay",
      .summary = "Run a saved trace again",
      .operands = {"FILE... --trace TRACE"},
      .groups = {{"The trace",
                  {{"trace", "FILE", "A trace saved by --trace-out, or by the stepper."},
                   {"json", "", "Print the replayed steps as JSON."}}},
                 reduction_option_group(true),
                 model_option_group()},
      .epilogue =
          R"(The trace brings the options and reductions that shaped the model. Options given here are added.

Example:
  ravel check philosophers.tb --trace-out deadlock.json
  ravel replay philosophers.tb --trace deadlock.json

Exits with 0 if every step is possible and the run ends as it did, 1 if not, 2 on bad input.
)",
      .run = run_replay,
  };
}

}  // namespace ravel::cli
