#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/graphs/coverage_report.hpp"
#include "cli/graphs/pin_options.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/languages.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

using regression::Coverage;

void add_model(const std::string& model, Invocation& invocation, std::vector<Coverage>& all) {
  Arguments arguments = arguments_for(model, read_pin_of(model, invocation.sources));
  for (const auto& [name, values] : invocation.arguments.options) {
    arguments.options[name].insert(arguments.options[name].end(), values.begin(), values.end());
  }
  if (!invocation.arguments.for_the_model.empty()) arguments.for_the_model = invocation.arguments.for_the_model;
  Program program = load_program(arguments, invocation.sources);
  program.reductions = chosen_reductions(arguments, *program.language, true);
  build_model(program);
  const LabelledGraph graph = explore_graph(*program.model, search_options(arguments));
  end_if_interrupted();
  std::ranges::find(all, program.language, &Coverage::language)->add(model, graph);
}

std::vector<Coverage> measure_coverage(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const Language* chosen = arguments.has("language") ? &choose_language(arguments, {}) : nullptr;
  std::vector<Coverage> all;
  for (const Language* language : languages()) {
    if (chosen == nullptr || chosen == language) all.push_back({language});
  }
  if (arguments.operands.empty()) return all;
  for (const std::string& model : suite_of(arguments.operands).models) {
    const bool is_named = std::ranges::count(arguments.operands, model) > 0;
    if (is_named || chosen == nullptr || chosen == language_of_file(model)) add_model(model, invocation, all);
  }
  std::erase_if(all, [](const Coverage& coverage) { return coverage.models == 0; });
  if (all.empty()) refuse(fmt::format("there is no {} model in '{}'", chosen->name, arguments.operands.front()));
  return all;
}

Exit run_rules(Invocation& invocation) {
  const std::vector<Coverage> all = measure_coverage(invocation);
  print(invocation.arguments.has("json") ? rules_json(all) : rules_text(all, output_palette()));
  const bool is_complete = std::ranges::all_of(all, [](const Coverage& coverage) { return coverage.limits.empty(); });
  return is_complete ? Exit::success : Exit::inconclusive;
}

}  // namespace

Command rules_command() {
  return {
      .name = "rules",
      .summary = "List each language's rules and reductions, or how many transitions of these models use each rule",
      .operands = {"[DIR|FILE...]", 0},
      .groups = {{"Reports", {{"json", "", "Print the list as JSON."}}},
                 search_option_group(false),
                 reduction_option_group(true),
                 model_option_group()},
      .epilogue = R"(Each file is a model of its own, with the options of its .expected file if it has one.

Examples:
  ravel rules --language cml
  ravel rules specs/toolbus

Exits with 0, or with 2 on bad input, or with 3 if a limit left a count too low.
)",
      .run = run_rules,
  };
}

}  // namespace ravel::cli
