#include <fmt/core.h>

#include <algorithm>

#include "checker/equivalence/observation.hpp"
#include "cli/commands/commands.hpp"
#include "cli/graphs/compare_report.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// What the command line says of one side: its file, the common options, and then its own.
Arguments arguments_of_side(const Arguments& common, std::size_t side) {
  const std::string option = side == 0 ? "left" : "right";
  const Command form{.name = "compare", .operands = {"", 0}, .groups = {model_option_group()}};
  Arguments own = parse_arguments(form, common.all(option));
  own.operands.insert(own.operands.begin(), common.operands[side]);
  if (own.for_the_model.empty()) own.for_the_model = common.for_the_model;
  for (const auto& [name, values] : common.options) {
    own.options[name].insert(own.options[name].begin(), values.begin(), values.end());
  }
  return own;
}

// An option of one side's language is no mistake on the other side.
void drop_options_of(const Arguments& other, const Arguments& common, Arguments& own) {
  if (is_aut_file(own.operands.front()) || is_aut_file(other.operands.front())) return;
  const Language& language = choose_language(own, own.operands);
  for (const OptionSpec& spec : choose_language(other, other.operands).options) {
    if (common.has(spec.name) && !has_option(language, spec.name)) own.options.erase(std::string(spec.name));
  }
}

std::array<System, 2> load_sides(Invocation& invocation) {
  Arguments left = arguments_of_side(invocation.arguments, 0), right = arguments_of_side(invocation.arguments, 1);
  drop_options_of(right, invocation.arguments, left);
  drop_options_of(left, invocation.arguments, right);
  return {load_system(left, invocation.sources), load_system(right, invocation.sources)};
}

// A program's value is no event, so without this `1` and `2` would be equivalent and nothing more be said.
void warn_of_values(const std::set<std::string>& left, const std::set<std::string>& right, const Sources& sources) {
  if (left.empty() || right.empty()) return;
  std::vector<std::string> unshared;
  std::ranges::set_symmetric_difference(left, right, std::back_inserter(unshared));
  if (unshared.empty()) return;
  print_warning(
      {},
      fmt::format("only one of the programs can end with the value {}; values are compared only if they are printed",
                  abbreviate(unshared.front(), 80)),
      sources);
}

Exit run_compare(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const SearchOptions options = search_options(arguments);
  equivalence::Hiding hiding = hiding_of(invocation);
  CompareReport report{equivalence_of(arguments), load_sides(invocation)};
  add_may_block(invocation, report.sides);
  report.sees_ends = !arguments.has("ignore-ends") && report.sides[0].program && report.sides[1].program;
  std::vector<std::set<std::string>> values;
  for (System& side : report.sides) {
    side.observe(options, hiding, /*wants_part=*/false);
    if (side.limits.empty()) values.push_back(side.final_values());
    side.graph.reset();
    if (!report.sees_ends) side.lts = without_marks(side.lts);
    for (const std::string& limit : side.limits) report.limits.push_back(side.name + ": " + limit);
    if (!report.limits.empty()) break;
  }
  if (report.limits.empty()) {
    warn_of_unmatched(hiding, invocation.sources);
    try {
      report.found =
          equivalence::compare(report.sides[0].lts, report.sides[1].lts, report.kind, subset_memory(arguments));
    } catch (const ResourceExhausted& limit) {
      report.limits.emplace_back(limit.what());
    }
    take_interrupt();
  }
  if (report.verdict() == Verdict::holds) warn_of_values(values[0], values[1], invocation.sources);
  print(arguments.has("json") ? compare_json(report) : compare_text(report, output_palette()));
  return exit_for(report.verdict());
}

}  // namespace

Command compare_command() {
  OptionGroup models = model_option_group();
  models.title = "The models";
  models.options.push_back({"left", "WORD", "One of these options, or a further file, for A alone. Repeatable."});
  models.options.push_back({"right", "WORD", "The same for B."});
  return {
      .name = "compare",
      .summary = "Decide whether two models or .aut files behave alike, and show how they differ",
      .operands = {"A B", 2, 2},
      .groups = {observer_option_group(),
                 search_option_group(false),
                 reduction_option_group(true),
                 {"Reports", {{"json", "", "Print the report as JSON."}}},
                 std::move(models)},
      .epilogue = R"(Examples:
  ravel compare before.tb after.tb
  ravel compare protocol.tb service.sml --only print --equivalence branching
  ravel compare notes.tb notes.tb --right=--dialect=paper

Exits with 0 if they are equivalent, 1 if they differ, 2 on bad input, 3 if a limit was met.
)",
      .run = run_compare,
  };
}

}  // namespace ravel::cli
