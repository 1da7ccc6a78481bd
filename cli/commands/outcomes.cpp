#include "checker/safety/outcomes.hpp"

#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/reports/json_report.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

Exit run_outcomes(Invocation& invocation) {
  const SearchOptions options = search_options(invocation.arguments);
  const Program program = load_model(invocation, false, {.output = true});
  const OutcomeReport report = find_outcomes(*program.model, options, program.specification.observed.may_block);
  take_interrupt();
  print(invocation.arguments.has("json") ? outcomes_json(program, report)
                                         : outcomes_text(program, report, output_palette()));
  return report.search.complete ? Exit::success : Exit::inconclusive;
}

}  // namespace

Command outcomes_command() {
  return {
      .name = "outcomes",
      .summary = "List every way in which a run can end: its output and its end",
      .groups = {specification_option_group(false),
                 search_option_group(),
                 reduction_option_group(false),
                 {"Reports", {{"json", "", "Print the list as JSON."}}},
                 model_option_group()},
      .epilogue = R"(Example:
  ravel outcomes race.sml

Exits with 0 if the list is complete, 2 on bad input, 3 if a limit ended the search.
)",
      .run = run_outcomes,
  };
}

}  // namespace ravel::cli
