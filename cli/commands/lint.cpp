#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/reports/json_report.hpp"

namespace ravel::cli {
namespace {

Exit run_lint(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const Language& language = choose_language(arguments, arguments.operands);
  Program program;
  std::vector<Diagnostic> rejection;
  try {
    program = load_program(invocation);
    load_specification(invocation, program);
  } catch (const Rejected& rejected) {
    rejection = rejected.diagnostics;
    print_diagnostics(rejection, invocation.sources);
  }
  if (arguments.has("json")) {
    std::vector<Diagnostic> all = program.warnings;
    all.insert(all.end(), rejection.begin(), rejection.end());
    print(lint_json(language, invocation.sources, all));
  }
  return rejection.empty() ? Exit::success : Exit::bad_input;
}

}  // namespace

Command lint_command() {
  return {
      .name = "lint",
      .summary = "Check the syntax and the static rules of a model and its properties",
      .groups = {specification_option_group(true),
                 {"Reports", {{"json", "", "Also print the errors and warnings as JSON."}}},
                 model_option_group()},
      .epilogue = R"(Prints nothing if all is well. Exits with 0 if there is no error, else with 2.
)",
      .run = run_lint,
  };
}

}  // namespace ravel::cli
