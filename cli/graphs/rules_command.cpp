#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "cli/graphs/commands.hpp"
#include "cli/graphs/suite.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/languages.hpp"
#include "cli/search_flags.hpp"
#include "explorer/labelled_graph.hpp"
#include "semantics/core/resources.hpp"
#include "semantics/core/text.hpp"

namespace ravel::cli::graphs {
namespace {

struct Coverage {
  const Language* language;
  std::size_t models = 0;
  std::vector<std::uint64_t> fired = std::vector<std::uint64_t>(language->rules.size());  // transitions, by rule
  std::vector<std::string> limits = {};

  void add(const LabelledGraph& graph) {
    std::vector<std::uint64_t> uses(graph.labels.size());
    for (const LabelledGraph::Edge edge : graph.edges) ++uses[edge.label];
    for (std::size_t i = 0; i < uses.size(); ++i) {
      std::set<RuleId> rules(graph.labels[i].premises.begin(), graph.labels[i].premises.end());
      rules.insert(graph.labels[i].rule);
      for (const RuleId rule : rules) fired.at(rule) += uses[i];
    }
    ++models;
  }
};

void add_model(const std::string& model, Invocation& invocation, std::vector<Coverage>& all) {
  Arguments arguments = arguments_for(model, read_expected(model, invocation.sources));
  for (const auto& [name, values] : invocation.arguments.options) {
    arguments.options[name].insert(arguments.options[name].end(), values.begin(), values.end());
  }
  if (!invocation.arguments.for_the_model.empty()) arguments.for_the_model = invocation.arguments.for_the_model;
  const Language& language = choose_language(arguments, arguments.operands);
  const Program program =
      load_program(invocation.sources, language, arguments.operands, model_options(arguments, language));
  const LabelledGraph graph = explore_graph(*program.model, search_options(arguments));
  if (take_interrupt()) throw ResourceExhausted("interrupted by Ctrl-C");
  Coverage& coverage = *std::ranges::find(all, &language, &Coverage::language);
  coverage.add(graph);
  for (const std::string& limit : graph.summary.limits) coverage.limits.push_back(model + ": " + limit);
}

std::vector<Coverage> measure_coverage(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const Language* chosen = arguments.has("language") ? &choose_language(arguments, {}) : nullptr;
  std::vector<Coverage> all;
  for (const Language* language : languages()) {
    if (chosen == nullptr || chosen == language) all.push_back({language});
  }
  if (arguments.operands.empty()) return all;
  for (const std::string& model : find_suite(arguments.operands).models) {
    const bool is_named = std::ranges::count(arguments.operands, model) > 0;
    if (is_named || chosen == nullptr || chosen == language_of_file(model)) add_model(model, invocation, all);
  }
  std::erase_if(all, [](const Coverage& coverage) { return coverage.models == 0; });
  if (all.empty()) refuse(fmt::format("there is no {} model in '{}'", chosen->name, arguments.operands.front()));
  return all;
}

std::string rules_text(const Coverage& coverage, Palette palette) {
  const std::span<const Rule> rules = coverage.language->rules;
  const bool has_counts = coverage.models > 0;
  Table rows;
  rows.add({{has_counts ? "fired" : "", Tone::faint, true}, {"rule", Tone::faint}, {"in the paper", Tone::faint}});
  std::vector<std::string> unfired;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (coverage.fired[i] == 0) unfired.emplace_back(rules[i].name);
    rows.add(
        {{has_counts ? std::to_string(coverage.fired[i]) : "", coverage.fired[i] == 0 ? Tone::bad : Tone::plain, true},
         {std::string(rules[i].name), Tone::accent},
         {rules[i].place.empty() ? "-" : std::string(rules[i].place)},
         {std::string(rules[i].summary)}});
  }
  for (const std::string& limit : coverage.limits) rows.add_line({"limit: " + limit, Tone::unsure});
  std::string text = palette.paint(Tone::strong, coverage.language->name) + "\n" + rows.render(palette);
  if (!has_counts) return text;
  constexpr std::size_t width = 100;
  std::string totals = fmt::format("{} of {} fired in {}.", rules.size() - unfired.size(),
                                   counted(rules.size(), "rule"), counted(coverage.models, "model"));
  if (!unfired.empty()) totals += " Never fired: " + joined(unfired) + ".";
  return text + wrapped(totals, width) + "\n";
}

Json rules_json(const Coverage& coverage) {
  Json rules = Json::array();
  for (const Rule& rule : coverage.language->rules) {
    rules.push_back({{"name", rule.name},
                     {"place", rule.place.empty() ? Json() : Json(rule.place)},
                     {"summary", rule.summary},
                     {"fired", coverage.models == 0 ? Json() : Json(coverage.fired[rules.size()])}});
  }
  return {{"language", coverage.language->name},
          {"models", coverage.models},
          {"limits", coverage.limits},
          {"rules", rules}};
}

Exit run_rules(Invocation& invocation) {
  const std::vector<Coverage> all = measure_coverage(invocation);
  Json json = Json::array();
  std::vector<std::string> texts;
  for (const Coverage& coverage : all) {
    json.push_back(rules_json(coverage));
    texts.push_back(rules_text(coverage, output_palette()));
  }
  print(invocation.arguments.has("json") ? indented({{"format", report_format}, {"languages", json}})
                                         : joined(texts, "\n"));
  const bool is_complete = std::ranges::all_of(all, [](const Coverage& coverage) { return coverage.limits.empty(); });
  return is_complete ? Exit::success : Exit::inconclusive;
}

}  // namespace

Command rules_command() {
  return {
      .name = "rules",
      .summary = "List each language's rules, and how many transitions of these models use each",
      .operands = {"[DIR|FILE...]", 0},
      .groups = {{"Reports", {{"json", "", "Print the list as JSON."}}},
                 search_option_group(false),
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

}  // namespace ravel::cli::graphs
