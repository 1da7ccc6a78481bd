
#include <algorithm>
#include <nlohmann/json.hpp>

#include "checker/regression/pin_file.hpp"
#include "cli/commands/commands.hpp"
#include "cli/graphs/pin_options.hpp"
#include "cli/graphs/test_report.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/output_file.hpp"
#include "cli/languages.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

using regression::Tested;

regression::TestSubject load_subject(Invocation& own, Format1Options implied) {
  const Arguments& arguments = own.arguments;
  const Language& language = choose_language(arguments, arguments.operands);
  ModelOptions options = with_format_1_options(language, implied, model_options(arguments, language));
  Program program = load_program(own.sources, language, arguments.operands, std::move(options));
  program.reductions = chosen_reductions(arguments, language, true);
  load_specification(own, program);
  CheckRequest request = check_request(arguments, program);
  return {std::move(program), std::move(request), end_if_interrupted};
}

Tested test_valid_model(const std::string& model, const Arguments& common, Invocation& own) {
  const Json pin = read_pin_of(model, own.sources);
  const auto load = [&](Format1Options implied) {
    own.arguments = arguments_for(model, pin);
    if (common.has("threads")) own.arguments.options["threads"] = common.all("threads");
    return load_subject(own, implied);
  };
  Tested tested = regression::test_model(model, pin, load, common.has("update"));
  if (tested.update) write_file(regression::pin_path(model, languages()), *tested.update);
  return tested;
}

// A bad model or file does not keep the others from their turn.
Tested test_one(const std::string& model, const Arguments& common) {
  Invocation own;
  try {
    return test_valid_model(model, common, own);
  } catch (const InputError& error) {
    print_diagnostic(error.diagnostic(), own.sources);
  } catch (const Rejected& rejected) {
    print_diagnostics(rejected.diagnostics, own.sources);
  }
  return {model, Tested::Status::invalid};
}

Exit run_test(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  arguments.number("threads", 1);  // a bad value is refused once, and not for each model
  const regression::Suite suite = suite_of(arguments.operands);
  std::vector<Tested> all;
  const auto add = [&](Tested tested) {
    if (!arguments.has("json")) print(tested_text(tested, output_palette()));
    all.push_back(std::move(tested));
  };
  for (const std::string& model : suite.models) add(test_one(model, arguments));
  for (const std::string& orphan : suite.orphans) add({orphan, Tested::Status::orphaned});
  print(arguments.has("json") ? tested_json(all) : totals_text(all));
  if (std::ranges::count(all, Tested::Status::invalid, &Tested::status) > 0) return Exit::bad_input;
  return std::ranges::all_of(all, &Tested::passes) ? Exit::success : Exit::violated;
}

}  // namespace

Command test_command() {
  return {
      .name = "test",
      .summary = "Check each model against the results in its .expected file, and say what changed",
      .operands = {"DIR|FILE..."},
      .groups = {{"Options",
                  {
                      {"update", "", "Write the present results to the .expected files, in the newest format."},
                      {"threads", "N", "Default: every core. The results do not depend on it."},
                      {"json", "", "Print the report as JSON."},
                  }}},
      .epilogue = R"(A model that needs options of `ravel check` gets them from its .expected file. Start that as
  {"format": 2, "options": ["--fairness", "weak"]}

Examples:
  ravel test models --update
  ravel test models

Exits with 0 if nothing changed, 1 if something did or is not pinned, 2 on bad input, 3 on Ctrl-C.
)",
      .run = run_test,
  };
}

}  // namespace ravel::cli
