#include "tests/hunting/subjects.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/cml/language.hpp"
#include "semantics/manifold/language.hpp"
#include "semantics/toolbus/language.hpp"
#include "tests/semantics/cml/random_programs.hpp"
#include "tests/semantics/esterel/support/programs.hpp"
#include "tests/semantics/esterel/support/random_programs.hpp"
#include "tests/semantics/manifold/random_programs.hpp"
#include "tests/semantics/toolbus/random_scripts.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

Subject toy_subject(unsigned seed) {
  std::mt19937 random(seed);
  Subject subject{"a toy", {}, {"Cell = 1", "P0.Far", "ended(P1)", "Flash = 1"}};
  subject.loaded.builder = std::make_unique<ToyModel>(random_toy(random));
  subject.loaded.model = subject.loaded.builder->build({}, {});
  return subject;
}

Subject toolbus_subject(unsigned seed) {
  const RandomScript made = random_script(seed, {.time = seed % 3 == 1, .tools = seed % 4 >= 2});
  return {made.text, load(toolbus::language(), made.text, made.options), made.state_atoms};
}

Subject cml_subject(unsigned seed) {
  const std::string text = cml::RandomPrograms(seed).program();
  return {text, load(cml::language(), text, {}, "model.sml"), {"!r = 0", "!r = 1"}};
}

Subject manifold_subject(unsigned seed) {
  const RandomManifold made = random_manifold(seed, {.kernel = seed % 3 == 0});
  return {made.text, load(manifold::language(), made.text, made.options), made.state_atoms};
}

Subject esterel_subject(unsigned seed) {
  const std::string text = esterel::module_with(seed % 2 == 0 ? esterel::random_pure_body(seed).derived
                                                              : esterel::random_body_with_data(seed));
  return {text, esterel::program(text), {"A", "X", "Y", "?V > 0"}, Positions::instants};
}

std::string digest_of_result(const CheckResult& result) {
  std::string text =
      fmt::format("{} {} {} {}\n", result.name, name_of(result.verdict), result.note, result.stuck.size());
  if (!result.trace) return text;
  for (const Successor& step : result.trace->steps) {
    text += to_text(Term::list(step.label.processes)) + to_text(Term::list(step.label.events)) + "\n";
  }
  return text + (result.trace->loop ? std::to_string(*result.trace->loop) : "") + "\n";
}

}  // namespace

const std::vector<Kind>& kinds_of_subject() {
  static const std::vector<Kind> kinds = {{"toy", toy_subject},
                                          {"toolbus", toolbus_subject},
                                          {"cml", cml_subject},
                                          {"manifold", manifold_subject},
                                          {"esterel", esterel_subject}};
  return kinds;
}

std::unique_ptr<const Model> model_for(const Loaded& loaded, const CheckRequest& request) {
  return loaded.language == nullptr ? loaded.builder->build({}, {}) : loaded.observing(observed_by(request));
}

::testing::AssertionResult is_a_run(const Model& model, const Trace& trace) {
  if (trace.initial != model.initial()) return ::testing::AssertionFailure() << "it starts elsewhere";
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const Successor& taken = trace.steps[index];
    const auto is_it = [&](const Successor& step) {
      return step.next == taken.next && (as_reactive(model) != nullptr || step.label == taken.label);
    };
    if (std::ranges::none_of(successors(model, trace.after(index)), is_it)) {
      return ::testing::AssertionFailure() << "step " << index + 1 << " is impossible";
    }
  }
  if (trace.loop && trace.after(*trace.loop) != trace.last()) return ::testing::AssertionFailure() << "no cycle";
  return ::testing::AssertionSuccess();
}

std::string digest_of(const CheckReport& report) {
  const SearchSummary& search = report.search;
  std::string text = fmt::format("{} states, {} transitions, depth {}, {} runs, {} steps, {} limits, {} warnings\n",
                                 search.states, search.transitions, search.depth, search.runs, search.steps_of_runs,
                                 search.limits.size(), report.warnings.size());
  for (const CheckResult& result : report.checks) text += digest_of_result(result);
  for (const CheckResult& result : report.findings) text += digest_of_result(result);
  return text;
}

}  // namespace ravel::testing
