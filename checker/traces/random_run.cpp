#include "checker/traces/random_run.hpp"

#include <utility>

#include "semantics/core/terms/resources.hpp"

namespace ravel {

std::size_t Dice::pick(std::span<const Successor> steps) {
  boost::container::small_vector<std::size_t, 32> open;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (!steps[index].fault || steps[index].fault->kind != Fault::Kind::limit) open.push_back(index);
  }
  // The standard distributions differ from one library to the next.
  return open.empty() ? 0 : open[engine_() % open.size()];
}

RunResult run_at_random(const Program& program, std::uint64_t seed, std::uint64_t max_steps,
                        const StepObserver& observe) {
  Dice dice(seed);
  RunResult run{seed, program.model->initial()};
  std::optional<Fault> first_error;
  std::uint64_t failed_step = 0;
  try {
    while (run.steps < max_steps && !run.fault) {
      check_resources();
      std::vector<Successor> steps = successors(*program.model, run.last);
      if (steps.empty()) break;
      Successor& step = steps[dice.pick(steps)];
      observe(run.last, step);
      ++run.steps;
      if (!step.label.errs) {
        run.fault = std::move(step.fault);
      } else if (!first_error) {
        first_error = std::move(step.fault);
        failed_step = run.steps;
      }
      run.last = std::move(step.next);
    }
    if (!run.fault) run.end = end_at(program, run.last);
  } catch (const ResourceExhausted& exhausted) {
    run.fault = Fault{Fault::Kind::limit, exhausted.what()};
  }
  if (run.fault) run.end = end_by(*run.fault);
  if (first_error) {
    run.aftermath = {failed_step, std::exchange(run.end, end_by(*first_error))};
    run.fault = std::move(first_error);
  }
  return run;
}

}  // namespace ravel
