// Each benchmark runs both sides of its comparison, one after the other, and reports their ratio.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "tests/bench/families.hpp"
#include "tests/bench/measure.hpp"

namespace ravel::bench {
namespace {

using Counters = benchmark::UserCounters;
using Options = std::vector<std::string>;
// Returns the measurement that the benchmark is about.
using Comparison = std::function<Measurement(const Workbench&, Counters&)>;

constexpr int usual_size = 13;

Measurement unreduced(const Workbench& bench, const Problem& problem, Options options = {}) {
  options.emplace_back("--no-reduce");
  const Measurement measured = bench.check(bench.write(problem.file_name, problem.text), options);
  if (measured.states < problem.states) throw std::runtime_error("Ravel searched a smaller state space");
  return measured;
}

// The token rings are set up by one group of 24 actions, whose interleavings are not what they are there to measure.
Options options_for(const std::filesystem::path& model, Options options) {
  if (model.extension() == ".m") options.emplace_back("--atomic-groups");
  return options;
}

void add(const std::string& name, const Comparison& compare) {
  const auto run = [compare](benchmark::State& state) {
    while (state.KeepRunning()) {
      try {
        const Measurement measured = compare(Workbench(), state.counters);
        state.SetIterationTime(measured.seconds);
        state.counters["states"] = measured.states;
        state.counters["peak_MB"] = measured.peak_bytes / 1e6;
      } catch (const std::runtime_error& error) {
        state.SkipWithError(error.what());
      }
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
  benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime()->Iterations(1)->Unit(benchmark::kMillisecond);
}

void add_spin_comparison(const std::string& name, const Problem& problem) {
  add("spin/" + name, [problem](const Workbench& bench, Counters& counters) {
    Measurement best = bench.spin(problem.tuned_promela, true, problem.states);
    const std::string& plain = problem.rendezvous_promela.empty() ? problem.tuned_promela : problem.rendezvous_promela;
    best = std::ranges::min(best, bench.spin(plain, false, problem.states), {}, &Measurement::seconds);
    const Measurement ours = unreduced(bench, problem);
    counters["times_spin"] = best.seconds / ours.seconds;
    counters["times_one_thread"] = unreduced(bench, problem, {"--threads", "1"}).seconds / ours.seconds;
    counters["bytes_per_state"] = ours.peak_bytes / ours.states;
    counters["spin_bytes_per_state"] = best.peak_bytes / best.states;
    return ours;
  });
}

Measurement scale_up(const Workbench& bench, Counters& counters) {
  const Measurement large = unreduced(bench, pipeline(usual_size + 2));
  counters["bytes_per_state"] = large.peak_bytes / large.states;
  counters["cost_per_state"] = large.seconds_per_state() / unreduced(bench, pipeline(usual_size)).seconds_per_state();
  return large;
}

// What these options cost, as a multiple of the plain search.
void add_cost(const std::string& name, const Options& options, const Problem& problem = philosophers(usual_size)) {
  add("cost/" + name, [options, problem](const Workbench& bench, Counters& counters) {
    const Measurement measured = bench.check(bench.write(problem.file_name, problem.text), options);
    counters["cost"] = measured.seconds / unreduced(bench, problem).seconds;
    return measured;
  });
}

// A transition of this search, as a multiple of one of the philosophers.
void add_path(const std::string& name, const std::function<Measurement(const Workbench&)>& search) {
  add("path/" + name, [search](const Workbench& bench, Counters& counters) {
    const Measurement measured = search(bench);
    const Measurement plain = unreduced(bench, philosophers(usual_size));
    counters["cost_per_transition"] = measured.seconds_per_transition() / plain.seconds_per_transition();
    counters["cost_per_state"] = measured.seconds_per_state() / plain.seconds_per_state();
    return measured;
  });
}

void add_path(const std::string& name, const Problem& problem, const Options& options) {
  add_path(name,
           [=](const Workbench& bench) { return bench.check(bench.write(problem.file_name, problem.text), options); });
}

Measurement reduce_pairs(const Workbench& bench, Counters& counters) {
  const std::string model = bench.write("pairs.tb", independent_pairs(11));
  const Measurement reduced = bench.check(model, {});
  const Measurement whole = bench.check(model, {"--no-reduce"});
  counters["unreduced_states"] = whole.states;
  counters["unreduced_ms"] = whole.seconds * 1000;
  return reduced;
}

// What hunts add to a check that holds.
void add_share_of_hunts(const std::string& name, const std::function<std::string(const Workbench&)>& model) {
  add("hunting/share/" + name, [model](const Workbench& bench, Counters& counters) {
    const Measurement with = bench.check(model(bench), options_for(model(bench), {"--threads", "1"}));
    const Measurement without =
        bench.check(model(bench), options_for(model(bench), {"--threads", "1", "--without", "hunting"}));
    counters["cost"] = with.processor_seconds / without.processor_seconds;
    counters["hunted_steps"] = with.steps_of_runs;
    return with;
  });
}

// A step of a hunt among 500 processes, as a multiple of one among 10, and of a transition of the search.
void add_step_of_a_hunt(const std::string& name, const std::function<std::string(int)>& model_of) {
  add("hunting/step/" + name, [model_of](const Workbench& bench, Counters& counters) {
    const auto hunt = [&](int size) {
      return bench.check(bench.write("model.tb", model_of(size)),
                         {"--hunt", "--threads", "1", "--max-states", "10000000"}, 3);
    };
    const auto a_step_of = [](const Measurement& hunted) { return hunted.processor_seconds / hunted.steps_of_runs; };
    const Measurement many = hunt(500);
    const Measurement search = unreduced(bench, philosophers(usual_size), {"--threads", "1"});
    counters["times_a_step_among_10"] = a_step_of(many) / a_step_of(hunt(10));
    counters["times_a_transition"] = a_step_of(many) / (search.processor_seconds / search.transitions);
    return many;
  });
}

// The deadlock of 500, as a multiple of the time that the search alone takes for that of 20.
Measurement hunt_a_deadlock(const Workbench& bench, Counters& counters) {
  constexpr int diners = 500;
  const Measurement many = bench.check(bench.write("many.tb", careless_philosophers(diners)), {"--threads", "1"}, 1);
  const Measurement few =
      bench.check(bench.write("few.tb", careless_philosophers(20)), {"--threads", "1", "--without", "hunting"}, 1);
  counters["times_the_search_of_20"] = many.processor_seconds / few.processor_seconds;
  counters["steps_for_each_diner"] = many.steps_of_the_trace / diners;
  return many;
}

void add_hunting(const std::vector<std::filesystem::path>& models) {
  for (const Problem& problem :
       {philosophers(usual_size + 4), counters(usual_size + 2), philosophers_sml(usual_size + 2)}) {
    add_share_of_hunts(problem.file_name,
                       [problem](const Workbench& bench) { return bench.write(problem.file_name, problem.text); });
  }
  for (const std::filesystem::path& model : models) {
    if (model.extension() != ".props")
      add_share_of_hunts(model.filename(), [model](const Workbench& /*bench*/) { return model; });
  }
  add_step_of_a_hunt("philosophers", [](int size) { return philosophers(size).text; });
  add_step_of_a_hunt("clients", clients_of_a_server);
  add("hunting/deadlock", hunt_a_deadlock);
}

bool add_benchmarks() {
  add_spin_comparison("philosophers", philosophers(usual_size));
  add_spin_comparison("pipeline", pipeline(usual_size));
  add_spin_comparison("counters", counters(usual_size));
  add_spin_comparison("philosophers_sml", philosophers_sml(usual_size));
  add("scale/pipeline", scale_up);
  add_cost("reduction", {});
  add_cost("invariant", {"--no-reduce", "-p", "p: always not (Buffer[2].Bit + Buffer[9].Bit > 2)"},
           pipeline(usual_size));
  add_cost("event", {"--no-reduce", "-p", "p: always not ({msg(up, _)} and {msg(down, _)})"});
  // Every step is visible here, so nothing can be put off.
  add_cost("futile_reduction", {"-p", "p: always not ({msg(up, _)} and {msg(down, _)})"});
  add("reduction/pairs", reduce_pairs);
  std::vector<std::filesystem::path> models(std::filesystem::directory_iterator(RAVEL_BENCH_MODELS), {});
  std::ranges::sort(models);
  for (const std::filesystem::path& model : models) {
    if (model.extension() == ".props") continue;
    add_path(model.stem(),
             [model](const Workbench& bench) { return bench.check(model, options_for(model, {"--no-reduce"})); });
  }
  add_path("weak_fairness", philosophers(usual_size),
           {"--fairness", "weak", "-p",
            "p: always ({msg(down, 0)} implies eventually ({msg(down, 1)} or {msg(down, 12)}))"});
  add_path("by_kind", {"by_kind.tb", philosophers_by_kind(usual_size)}, {"--no-reduce"});
  add_path("reduction", philosophers(usual_size + 4), {"--without", "hunting"});
  add_hunting(models);
  return true;
}

[[maybe_unused]] const bool are_added = add_benchmarks();

}  // namespace
}  // namespace ravel::bench
