#include "cli/instants/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "cli/instants/input_source.hpp"
#include "cli/instants/instant_table.hpp"
#include "cli/io/console.hpp"
#include "cli/traces/trace_options.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::uint64_t usual_random_instants = 100;

class Simulation {
 public:
  Simulation(const Program& program, std::uint64_t seed, const StepObserver& observe)
      : program_(program),
        reactive_(*as_reactive(*program.model)),
        observe_(observe),
        dice_(seed),
        run_{seed, program.model->initial()} {}

  void at_random(std::uint64_t most_instants, bool echoes) {
    while (run_.steps < most_instants && !run_.fault && !reactive_.has_ended(run_.last)) {
      const Successor instant = reactive_.react(run_.last, reactive_.random_stimulus(dice_.roll()));
      if (echoes) print_error(printable(signals_text(reactive_, inputs_of(reactive_, instant.label))) + ";\n");
      take(instant);
    }
  }

  void follow(InputSource& source, std::uint64_t most_instants, const std::function<void()>& on_reset) {
    while (run_.steps < most_instants && !run_.fault) {
      std::optional<InputCommand> command = source.next();
      if (!command) return;
      if (command->is_reset) {
        run_.last = program_.model->initial();
        sensors_.clear();
        on_reset();
        continue;
      }
      const Stimulus stimulus = with_sensors(std::move(command->inputs));
      warn_of_relations(stimulus, source, command->where);
      const Successor instant = reactive_.react(run_.last, stimulus);
      if (!has_warned_of_draws_) warn_of_draws(stimulus, instant.label, source, command->where);
      take(instant);
    }
  }

  RunResult result(std::optional<Fault> limit) && {
    if (limit) run_.fault = std::move(limit);
    run_.end = run_.fault ? end_by(*run_.fault) : end_at(program_, run_.last);
    if (first_error_) {
      run_.aftermath = {failed_instant_, std::exchange(run_.end, end_by(*first_error_))};
      run_.fault = std::move(first_error_);
    }
    return std::move(run_);
  }

 private:
  void take(const Successor& instant) {
    check_resources();
    observe_(run_.last, instant);
    ++run_.steps;
    run_.last = instant.next;
    if (instant.halts()) {
      run_.fault = instant.fault;
    } else if (instant.fault && !first_error_) {
      first_error_ = instant.fault;
      failed_instant_ = run_.steps;
    }
  }

  // A sensor keeps its value until it is given another.
  Stimulus with_sensors(std::vector<PresentSignal> inputs) {
    std::erase_if(inputs, [&](const PresentSignal& input) {
      if (reactive_.signals()[input.signal].direction != InterfaceSignal::Direction::sensor) return false;
      sensors_[input.signal] = input.value;
      return true;
    });
    for (const auto& [sensor, value] : sensors_) inputs.push_back({sensor, value});
    return {.inputs = std::move(inputs), .seed = dice_.roll()};
  }

  void warn_of_relations(const Stimulus& stimulus, InputSource& source, const InputPlace& where) {
    for (const Remark& relation : reactive_.broken_relations(stimulus)) {
      if (!broken_.insert(relation.where).second) continue;
      print_warning(source.span_of(where),
                    fmt::format("this instant is the first to break the relation {}", relation.text), *program_.sources,
                    {{relation.where, "the relation"}});
    }
  }

  // What the inputs leave open is drawn from its domain, which the user would not otherwise see.
  void warn_of_draws(const Stimulus& given, const Label& label, InputSource& source, const InputPlace& where) {
    std::vector<std::string> drawn = host_answers_of(reactive_, label);
    for (const PresentSignal& input : inputs_of(reactive_, label)) {
      if (std::ranges::count(given.inputs, input) == 0) drawn.push_back(signals_text(reactive_, {input}));
    }
    if (drawn.empty()) return;
    has_warned_of_draws_ = true;
    print_warning(
        source.span_of(where),
        fmt::format("values that the inputs do not give are drawn from --domain by --seed: here {}", joined(drawn)),
        *program_.sources);
  }

  const Program& program_;
  const Reactive& reactive_;
  const StepObserver& observe_;
  Dice dice_;
  RunResult run_;
  std::optional<Fault> first_error_;  // behind which the run went on
  std::uint64_t failed_instant_ = 0;
  std::map<std::size_t, Term> sensors_;
  std::set<Span> broken_;
  bool has_warned_of_draws_ = false;
};

}  // namespace

void require_instants(const Arguments& arguments, const Program& program,
                      std::initializer_list<std::string_view> options) {
  for (const std::string_view option : options) {
    if (!arguments.has(option) || as_reactive(*program.model) != nullptr) continue;
    refuse(fmt::format("--{} is for a language with instants, and this model is {}", option, program.language->name));
  }
}

RunResult simulate(Invocation& invocation, const Program& program, const StepObserver& observe,
                   const std::function<void()>& on_reset) {
  const Arguments& arguments = invocation.arguments;
  const auto path = arguments.last("inputs");
  const auto most_instants = arguments.number("max-steps");
  // The same inputs give the same run, unless a seed says otherwise.
  Simulation simulation(program, path ? arguments.number("seed").value_or(0) : seed_from(arguments), observe);
  std::optional<Fault> limit;
  try {
    if (path) {
      InputSource source(*as_reactive(*program.model), *path, invocation.sources);
      simulation.follow(source, most_instants.value_or(UINT64_MAX), on_reset);
    } else {
      const bool echoes = !arguments.has("json") && !arguments.has("show-steps");
      simulation.at_random(most_instants.value_or(usual_random_instants), echoes);
    }
  } catch (const ResourceExhausted& exhausted) {
    limit = Fault{Fault::Kind::limit, exhausted.what()};
  }
  return std::move(simulation).result(std::move(limit));
}

std::string output_line(const Reactive& reactive, const Successor& instant) {
  if (instant.halts()) return {};
  const std::string outputs = signals_text(reactive, outputs_of(reactive, instant.label));
  return fmt::format("--- Output:{}{}\n", outputs.empty() ? "" : " ", outputs);
}

}  // namespace ravel::cli
