#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/graphs/expected_file.hpp"
#include "cli/graphs/pinned_results.hpp"
#include "cli/graphs/suite.hpp"
#include "cli/graphs/test_report.hpp"
#include "cli/io/console.hpp"
#include "cli/io/output_file.hpp"

namespace ravel::cli {
namespace {

// An edit that makes a small model endless is to be reported at once, and not after a million states.
std::uint64_t patience_for(const Json& expected) {
  if (!expected.contains("states") || !expected["states"].is_number_unsigned()) return UINT64_MAX;
  return 10'000 + 10 * std::uint64_t{expected["states"].get<std::uint32_t>()};
}

Tested test_valid_model(const std::string& model, const Arguments& common, Invocation& own) {
  const Json expected = read_expected(model, own.sources);
  const bool is_pinned = pins_results(expected);
  if (!is_pinned && !common.has("update")) return {model, Tested::Status::unpinned};
  own.arguments = arguments_for(model, expected);
  if (common.has("threads")) own.arguments.options["threads"] = common.all("threads");
  const std::uint64_t patience = common.has("update") ? UINT64_MAX : patience_for(expected);
  const Json results = measure_results(own, patience);
  if (results.is_null()) {
    return {model,
            Tested::Status::changed,
            {fmt::format("states: {} -> {} or more", compact(expected["states"]), patience)}};
  }

  Tested tested{model, Tested::Status::unpinned, {}, results["complete"].get<bool>()};
  if (!expected.is_null()) tested.changes = describe_changes(expected, results);
  if (is_pinned) tested.status = tested.changes.empty() ? Tested::Status::same : Tested::Status::changed;
  Json file = {{"format", expected_format}};
  if (expected.contains("options")) file["options"] = expected["options"];
  file.update(results);
  if (common.has("update") && file != expected) {
    write_file(expected_path(model), expected_text(file));
    tested.is_updated = true;
  }
  return tested;
}

// A bad model or file does not keep the others from their turn.
Tested test_model(const std::string& model, const Arguments& common) {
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
  const Suite suite = find_suite(arguments.operands);
  std::vector<Tested> all;
  const auto add = [&](Tested tested) {
    if (!arguments.has("json")) print(tested_text(tested, output_palette()));
    all.push_back(std::move(tested));
  };
  for (const std::string& model : suite.models) add(test_model(model, arguments));
  for (const std::string& orphan : suite.orphans) add({orphan, Tested::Status::orphaned});
  print(arguments.has("json") ? tested_json(all) : totals_text(all));
  if (std::ranges::count(all, Tested::Status::invalid, &Tested::status) > 0) return Exit::bad_input;
  return std::ranges::all_of(all, passes) ? Exit::success : Exit::violated;
}

}  // namespace

Command test_command() {
  return {
      .name = "test",
      .summary = "Check each model against the results in its .expected file, and say what changed",
      .operands = {"DIR|FILE..."},
      .groups = {{"Options",
                  {
                      {"update", "", "Write the present results to the .expected files."},
                      {"threads", "N", "Default: every core. The results do not depend on it."},
                      {"json", "", "Print the report as JSON."},
                  }}},
      .epilogue = R"(A model that needs options of `ravel check` gets them from its .expected file. Start that as
  {"format": 1, "options": ["--fairness", "weak"]}

Examples:
  ravel test models --update
  ravel test models

Exits with 0 if nothing changed, 1 if something did or is not pinned, 2 on bad input, 3 on Ctrl-C.
)",
      .run = run_test,
  };
}

}  // namespace ravel::cli
