#include <fmt/core.h>

#include <set>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/instants/simulation.hpp"
#include "cli/instants/vcd.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/output_file.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/reports/json_report.hpp"
#include "cli/reports/text_trace.hpp"
#include "cli/traces/trace_options.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::uint64_t usual_max_steps = 1'000'000;

void show_step(const Program& program, std::size_t number, const Configuration& before, const Successor& step) {
  Table line;
  line.add(step_cells(program, number, step, program.view(before), program.view(step.next)));
  print_error(line.render(error_palette()));
}

// The steps that fail while the run goes on are told of as they come, and each cause once. So is a fault that
// ends the run behind one of them.
class ErrorLog {
 public:
  std::string text_of(const Program& program, const Successor& step) {
    const bool is_behind_an_error = step.fault && step.fault->kind != Fault::Kind::limit && !told_.empty();
    if (!(step.label.errs || is_behind_an_error) || !told_.emplace(step.fault->where, step.fault->message).second)
      return {};
    return fault_text(program, *step.fault, error_palette());
  }

 private:
  std::set<std::pair<Span, std::string>> told_;
};

std::string run_verdict(const Program& program, const RunResult& run) {
  const std::string steps = steps_counted(program, run.steps);
  if (!run.aftermath || (run.aftermath->failed_step == run.steps && run.aftermath->end == TraceEnd::terminated)) {
    return fmt::format("The run {} after {}.", end_phrase(run.end), steps);
  }
  return fmt::format("The run has an error in step {}, and {} after {}.", run.aftermath->failed_step,
                     end_phrase(run.aftermath->end), steps);
}

// All that is said of the run besides its output. A run that terminates needs no words.
std::string run_epilogue(const Arguments& arguments, const Program& program, const RunResult& run) {
  const Palette palette = error_palette();
  const bool has_inputs = arguments.has("inputs");
  if (run.end == TraceEnd::open && has_inputs && run.steps != arguments.number("max-steps")) return {};
  if (run.end == TraceEnd::open) {
    return fmt::format("Stopped after {}; --max-steps sets how many.\n", steps_counted(program, run.steps));
  }
  const std::optional<std::string> result = program.view(run.last).result;
  std::string text = result ? printable(*result) + "\n" : "";
  if (run.end == TraceEnd::terminated) return text;
  if (run.fault && !run.aftermath) text += fault_text(program, *run.fault, palette);
  if (run.leaves_a_deadlock()) text += blocked_text(program, describe_deadlock(program, run.last), palette);
  return text + palette.paint(run.end == TraceEnd::limit ? Tone::unsure : Tone::bad, run_verdict(program, run)) +
         (has_inputs ? "\n" : fmt::format(" --seed {} --show-steps shows how.\n", run.seed));
}

Exit exit_after(TraceEnd end) {
  if (end == TraceEnd::limit) return Exit::inconclusive;
  return end == TraceEnd::open || end == TraceEnd::terminated ? Exit::success : Exit::violated;
}

Exit run_once(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const std::uint64_t seed = seed_from(arguments);
  const std::uint64_t max_steps = arguments.number("max-steps").value_or(usual_max_steps);
  Program program = load_model(invocation, true, {.output = true});
  require_instants(arguments, program, {"inputs", "vcd"});
  const Reactive* reactive = as_reactive(*program.model);
  invocation.other_inputs = arguments.all("inputs");
  const auto trace_path = invocation.output_path("trace-out");
  const auto vcd_path = invocation.output_path("vcd");
  const bool as_json = arguments.has("json");
  const bool shows_steps = arguments.has("show-steps");

  Trace trace{program.model->initial()};
  std::string output;
  std::size_t count = 0;
  bool line_is_open = false;
  ErrorLog errors;
  const StepObserver observe = [&](const Configuration& before, const Successor& step) {
    if (shows_steps) show_step(program, ++count, before, step);
    if (trace_path || vcd_path) trace.steps.push_back(step);
    const std::string printed = reactive != nullptr ? output_line(*reactive, step) : output_of(step.label);
    if (as_json) {
      output += printed;
    } else if (!printed.empty()) {
      print_model_output(printed);
      line_is_open = !printed.ends_with('\n');
    }
    if (const std::string error = as_json ? "" : errors.text_of(program, step); !error.empty()) {
      print_error(std::exchange(line_is_open, false) ? "\n" + error : error);
    }
  };
  const RunResult run = reactive != nullptr ? simulate(invocation, program, observe, [&] { trace.steps.clear(); })
                                            : run_at_random(program, seed, max_steps, observe);
  take_interrupt();

  if (trace_path) write_file(*trace_path, to_json_text(record(program, trace)));
  if (vcd_path) write_file(*vcd_path, vcd_text(*reactive, trace));
  if (as_json) {
    print(run_json(program, run, output));
  } else if (const std::string epilogue = run_epilogue(arguments, program, run); !epilogue.empty()) {
    print_error(line_is_open ? "\n" + epilogue : epilogue);
  }
  return exit_after(run.end);
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .summary = "Run the model once, with a random schedule",
      .operands = {"FILE... [-- ARGUMENT...]"},
      .groups = {{"The run",
                  {
                      {"seed", "N", "The same seed gives the same run. Default: a fresh one."},
                      {"max-steps", "N", "Stop after this many steps. Default: a million, or 100 random instants."},
                      {"inputs", "FILE", "[esterel] The inputs of each instant, as in 'A B(3);'. - is standard input."},
                      {"show-steps", "", "Print each step to standard error."},
                      {"trace-out", "FILE", "Save the run, for replay, step and ui."},
                      {"vcd", "FILE", "[esterel] Save the run as a waveform, for GTKWave."},
                      {"json", "", "Print the output and the end as JSON."},
                  }},
                 specification_option_group(false),
                 reduction_option_group(true),
                 model_option_group()},
      .epilogue = R"(The model's output alone goes to standard output.

Examples:
  ravel run philosophers.tb --seed 7 --max-steps 100 --show-steps
  ravel run lift.strl --inputs lift.esi

Exits with 0 if the run terminates or reaches --max-steps, 1 after a deadlock or an error,
2 on bad input, 3 at a limit or Ctrl-C.
)",
      .run = run_once,
  };
}

}  // namespace ravel::cli
