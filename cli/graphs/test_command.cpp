#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/graphs/commands.hpp"
#include "cli/graphs/pinned_results.hpp"
#include "cli/graphs/suite.hpp"
#include "cli/io/console.hpp"
#include "cli/io/output_file.hpp"
#include "semantics/core/text.hpp"

namespace ravel::cli::graphs {
namespace {

enum class Status : std::uint8_t { same, changed, unpinned, orphaned, invalid };
constexpr std::array<std::string_view, 5> status_names = {"same", "changed", "unpinned", "orphaned", "invalid"};

struct Tested {
  std::string file;
  Status status = Status::same;
  std::vector<std::string> changes = {};
  bool is_complete = true;
  bool is_updated = false;
};

// A line for each member, and for each element of a member, so that a diff shows just what changed.
std::string expected_text(const Json& file) {
  std::vector<std::string> members;
  for (const auto& [name, value] : file.items()) {
    std::string text = compact(value);
    if (value.is_structured() && !value.empty() && name != "options") {
      std::vector<std::string> lines;
      for (const auto& [key, item] : value.items()) {
        lines.push_back((value.is_object() ? compact(key) + ": " : "") + compact(item));
      }
      text = fmt::format("{}\n    {}\n  {}", text.front(), joined(lines, ",\n    "), text.back());
    }
    members.push_back(fmt::format("  \"{}\": {}", name, text));
  }
  return "{\n" + joined(members, ",\n") + "\n}\n";
}

// An edit that makes a small model endless is to be reported at once, and not after a million states.
std::uint64_t patience_for(const Json& expected) {
  if (!expected.contains("states") || !expected["states"].is_number_unsigned()) return UINT64_MAX;
  return 10'000 + 10 * std::uint64_t{expected["states"].get<std::uint32_t>()};
}

Tested test_valid_model(const std::string& model, const Arguments& common, Invocation& own) {
  const Json expected = read_expected(model, own.sources);
  const bool is_pinned = pins_results(expected);
  if (!is_pinned && !common.has("update")) return {model, Status::unpinned};
  own.arguments = arguments_for(model, expected);
  if (common.has("threads")) own.arguments.options["threads"] = common.all("threads");
  const std::uint64_t patience = common.has("update") ? UINT64_MAX : patience_for(expected);
  const Json results = measure_results(own, patience);
  if (results.is_null()) {
    return {model, Status::changed, {fmt::format("states: {} -> {} or more", compact(expected["states"]), patience)}};
  }

  Tested tested{model, Status::unpinned, {}, results["complete"].get<bool>()};
  if (!expected.is_null()) tested.changes = describe_changes(expected, results);
  if (is_pinned) tested.status = tested.changes.empty() ? Status::same : Status::changed;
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
    print_diagnostics({{error.diagnostic()}}, own.sources);
  } catch (const Rejected& rejected) {
    print_diagnostics(rejected.diagnostics, own.sources);
  }
  return {model, Status::invalid};
}

std::string_view status_word(const Tested& tested) {
  return tested.is_updated ? "updated" : status_names[static_cast<std::size_t>(tested.status)];
}

bool passes(const Tested& tested) { return tested.status == Status::same || tested.is_updated; }

std::string tested_text(const Tested& tested, Palette palette) {
  const Tone tone = tested.is_updated ? Tone::unsure : passes(tested) ? Tone::good : Tone::bad;
  std::string text = palette.paint(tone, fmt::format("{:9}", status_word(tested))) + printable(tested.file);
  if (!tested.is_complete) text += palette.paint(Tone::faint, "  (meets a limit, so only its verdicts are pinned)");
  if (tested.status == Status::orphaned) text += palette.paint(Tone::faint, "  (has no model)");
  for (const std::string& change : tested.changes) text += "\n           " + printable(change);
  return text + "\n";
}

std::string totals_text(std::span<const Tested> all) {
  std::vector<std::string> totals;
  for (const std::string_view word : {"same", "updated", "changed", "unpinned", "orphaned", "invalid"}) {
    if (const auto count = std::ranges::count(all, word, status_word))
      totals.push_back(fmt::format("{} {}", count, word));
  }
  const bool update_helps = std::ranges::any_of(all, [](const Tested& tested) {
    return !passes(tested) && (tested.status == Status::changed || tested.status == Status::unpinned);
  });
  return "\n" + joined(totals) + (update_helps ? ". If the present results are right, --update pins them.\n" : ".\n");
}

std::string tested_json(std::span<const Tested> all) {
  Json models = Json::array();
  for (const Tested& tested : all) {
    models.push_back({{"file", tested.file}, {"status", status_word(tested)}, {"changes", tested.changes}});
  }
  return indented({{"format", report_format}, {"passed", std::ranges::all_of(all, passes)}, {"models", models}});
}

Exit run_test(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  arguments.number("threads", 1);
  const Suite suite = find_suite(arguments.operands);
  std::vector<Tested> all;
  const auto add = [&](Tested tested) {
    if (!arguments.has("json")) print(tested_text(tested, output_palette()));
    all.push_back(std::move(tested));
  };
  for (const std::string& model : suite.models) add(test_model(model, arguments));
  for (const std::string& orphan : suite.orphans) add({orphan, Status::orphaned});
  print(arguments.has("json") ? tested_json(all) : totals_text(all));
  if (std::ranges::count(all, Status::invalid, &Tested::status) > 0) return Exit::bad_input;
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

}  // namespace ravel::cli::graphs
