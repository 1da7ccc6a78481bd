#include "cli/reduction_flags.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/io/layout.hpp"
#include "cli/languages.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::string_view hunting_switch = "hunting";

bool is_on(const Arguments& arguments, std::string_view name) {
  return !arguments.has("exact") && !arguments.has("no-reduce") &&
         std::ranges::count(switched_off(arguments), name) == 0;
}

std::vector<std::string> reduction_names(const Language& language) {
  std::vector<std::string> names;
  for (const Reduction& each : language.reductions) names.emplace_back(each.name);
  return names;
}

std::string help_of_without() {
  std::string help = fmt::format("Switch off {}, or one reduction: {}, or one of the language's. Repeatable.",
                                 hunting_switch, partial_order_reduction.name);
  for (const Language* language : languages()) {
    help += fmt::format("\n[{}] {}", language->name, joined(reduction_names(*language)));
  }
  return help;
}

}  // namespace

OptionGroup reduction_option_group(bool needs_whole_graph) {
  const char* no_reduce =
      "Keep only the reductions that leave the state graph as it is. A trace to a bad state is then a shortest one.";
  return {"Reductions",
          {{"exact", "", "Run the language's rules alone, with no reduction. Slow, and often without end."},
           {"without", "NAME", help_of_without()},
           {"no-reduce", "", needs_whole_graph ? "" : no_reduce}}};
}

std::vector<std::string> switched_off(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.all("without")) append(names, comma_separated(list));
  return names;
}

ReductionSet chosen_reductions(const Arguments& arguments, const Language& language, bool needs_whole_graph) {
  ReductionSet chosen = needs_whole_graph || arguments.has("no-reduce")
                            ? ReductionSet::keeping_the_graph(language.reductions)
                            : ReductionSet::all_of(language.reductions);
  std::vector<std::string> known = reduction_names(language);
  known.emplace_back(partial_order_reduction.name);
  known.emplace_back(hunting_switch);
  for (const std::string& name : switched_off(arguments)) {
    if (std::ranges::count(known, name) == 0) {
      refuse(
          fmt::format("--without takes a reduction of {}, and not '{}': {}", language.name, name, listed(known, "or")));
    }
    chosen.names.erase(name);
  }
  return arguments.has("exact") ? ReductionSet() : chosen;
}

bool wants_partial_order_reduction(const Arguments& arguments) {
  return is_on(arguments, partial_order_reduction.name);
}

bool wants_hunting(const Arguments& arguments) { return is_on(arguments, hunting_switch); }

}  // namespace ravel::cli
