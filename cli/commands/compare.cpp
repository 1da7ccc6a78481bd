
#include <algorithm>

#include "cli/commands/commands.hpp"
#include "cli/graphs/compare_report.hpp"
#include "cli/graphs/graph_options.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

// What the command line says of one side: its file, the common options, and then its own.
Arguments arguments_of_side(const Arguments& common, std::size_t side) {
  const std::string option = side == 0 ? "left" : "right";
  const Command form{
      .name = "compare", .operands = {"", 0}, .groups = {model_option_group(), reduction_option_group(true)}};
  Arguments own = parse_arguments(form, common.all(option));
  own.operands.insert(own.operands.begin(), common.operands[side]);
  if (own.for_the_model.empty()) own.for_the_model = common.for_the_model;
  for (const auto& [name, values] : common.options) {
    own.options[name].insert(own.options[name].begin(), values.begin(), values.end());
  }
  return own;
}

bool has_reduction(const Language& language, std::string_view name) {
  return std::ranges::count(language.reductions, name, &Reduction::name) > 0;
}

// An option or a reduction of one side's language is no mistake on the other side.
void drop_options_of(const Arguments& other, const Arguments& common, Arguments& own) {
  if (is_aut_file(own.operands.front()) || is_aut_file(other.operands.front())) return;
  const Language& language = choose_language(own, own.operands);
  const Language& theirs = choose_language(other, other.operands);
  for (const OptionSpec& spec : theirs.options) {
    if (common.has(spec.name) && !has_option(language, spec.name)) own.options.erase(std::string(spec.name));
  }
  const std::vector<std::string> for_both = switched_off(common);
  std::vector<std::string> names = switched_off(own);
  std::erase_if(names, [&](const std::string& name) {
    return std::ranges::count(for_both, name) > 0 && has_reduction(theirs, name) && !has_reduction(language, name);
  });
  own.options["without"] = std::move(names);
}

std::array<equivalence::System, 2> load_sides(Invocation& invocation) {
  Arguments left = arguments_of_side(invocation.arguments, 0), right = arguments_of_side(invocation.arguments, 1);
  drop_options_of(right, invocation.arguments, left);
  drop_options_of(left, invocation.arguments, right);
  std::array sides{load_system(left, invocation.sources), load_system(right, invocation.sources)};
  add_may_block(invocation, sides);
  return sides;
}

Exit run_compare(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const equivalence::CompareRequest request{equivalence_of(arguments), graph_request(arguments),
                                            subset_memory(arguments)};
  equivalence::Hiding hiding = hiding_of(invocation);
  const equivalence::CompareReport report = compare_systems(load_sides(invocation), request, hiding);
  take_interrupt();
  if (report.found) warn_of_unmatched(hiding, invocation.sources);
  print(arguments.has("json") ? compare_json(report) : compare_text(report, output_palette()));
  return exit_for(report.verdict());
}

}  // namespace

Command compare_command() {
  OptionGroup models = model_option_group();
  models.title = "The models";
  models.options.push_back(
      {"left", "WORD", "One of these options, --exact, --without or a further file, for A alone. Repeatable."});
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
