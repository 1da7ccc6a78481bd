#include "cli/graphs/coverage_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "checker/files/json.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using regression::Coverage;

std::vector<Reduction> reductions_of(const Language& language) {
  std::vector<Reduction> all(language.reductions.begin(), language.reductions.end());
  // The steps of a program with instants are those of one process, so none are independent.
  if (language.positions != Positions::instants) all.push_back(partial_order_reduction);
  return all;
}

std::string reductions_text(const Language& language, Palette palette) {
  Table rows;
  rows.add({{"reduction", Tone::faint}, {"with --no-reduce", Tone::faint}});
  for (const Reduction& each : reductions_of(language)) {
    rows.add({{std::string(each.name), Tone::accent},
              {each.keeps == Reduction::Keeps::graph ? "on" : "off"},
              {std::string(each.summary)}});
  }
  return rows.render(palette);
}

std::string language_rules_text(const Coverage& coverage, Palette palette) {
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
  if (!has_counts) return text + "\n" + reductions_text(*coverage.language, palette);
  constexpr std::size_t width = 100;
  std::string totals = fmt::format("{} of {} fired in {}.", rules.size() - unfired.size(),
                                   counted(rules.size(), "rule"), counted(coverage.models, "model"));
  if (!unfired.empty()) totals += " Never fired: " + joined(unfired) + ".";
  return text + wrapped(totals, width) + "\n";
}

Json language_rules_json(const Coverage& coverage) {
  Json rules = Json::array();
  for (const Rule& rule : coverage.language->rules) {
    rules.push_back({{"name", rule.name},
                     {"place", rule.place.empty() ? Json() : Json(rule.place)},
                     {"summary", rule.summary},
                     {"fired", coverage.models == 0 ? Json() : Json(coverage.fired[rules.size()])}});
  }
  Json reductions = Json::array();
  for (const Reduction& each : reductions_of(*coverage.language)) {
    reductions.push_back(
        {{"name", each.name}, {"kept_by_no_reduce", each.keeps == Reduction::Keeps::graph}, {"summary", each.summary}});
  }
  return {{"language", coverage.language->name},
          {"models", coverage.models},
          {"limits", coverage.limits},
          {"rules", rules},
          {"reductions", reductions}};
}

}  // namespace

std::string rules_text(std::span<const Coverage> all, Palette palette) {
  std::vector<std::string> texts;
  for (const Coverage& coverage : all) texts.push_back(language_rules_text(coverage, palette));
  return joined(texts, "\n");
}

std::string rules_json(std::span<const Coverage> all) {
  Json json = Json::array();
  for (const Coverage& coverage : all) json.push_back(language_rules_json(coverage));
  return indented({{"format", report_format}, {"languages", json}});
}

}  // namespace ravel::cli
