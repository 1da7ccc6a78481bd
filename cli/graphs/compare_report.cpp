#include "cli/graphs/compare_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "checker/equivalence/time_scale.hpp"
#include "checker/files/json.hpp"
#include "cli/io/counts.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using equivalence::Action;
using equivalence::CompareReport;
using equivalence::System;

// One file may stand on both sides, with other options.
std::string side_name(const CompareReport& report, bool left) {
  const std::string name = printable(report.sides[left ? 0 : 1].name);
  return report.sides[0].name != report.sides[1].name ? name : (left ? "the left " : "the right ") + name;
}

// The steps of a trace, apart from the mark that may end it.
std::span<const Action> steps_of(const equivalence::Comparison& found) {
  const std::vector<Action>& actions = found.trace->actions;
  return std::span(actions).first(actions.size() - (found.alphabet.is_mark(actions.back()) ? 1 : 0));
}

std::string ending_text(const equivalence::Alphabet& alphabet, Action mark) {
  static constexpr std::array<std::string_view, 4> endings = {"", "terminate", "deadlock", "end in an error"};
  constexpr std::size_t longest = 160;
  if (mark < endings.size()) return std::string(endings[mark]);
  return "end with " + printable(abbreviate(alphabet.name(mark), longest));
}

std::string difference_trace_text(const CompareReport& report, Palette palette) {
  constexpr std::size_t shown_at_each_end = 100;
  const equivalence::TraceDifference& trace = *report.found->trace;
  const std::span<const Action> steps = steps_of(*report.found);
  const bool ends = steps.size() < trace.actions.size();
  const std::string able = side_name(report, trace.left_can), unable = side_name(report, !trace.left_can);
  Table rows;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (i == shown_at_each_end && steps.size() > 3 * shown_at_each_end) {
      rows.add_line({counted(steps.size() - 2 * shown_at_each_end, "more step") + ", which --json lists", Tone::faint});
      i = steps.size() - shown_at_each_end;
    }
    const Tone tone = !ends && i + 1 == steps.size() ? Tone::bad : Tone::plain;
    rows.add({{std::to_string(i + 1), Tone::faint, true}, {report.found->alphabet.name(steps[i]), tone}});
  }
  const std::string ending = ends ? ending_text(report.found->alphabet, trace.actions.back()) : "";
  if (ends && steps.empty()) {
    return fmt::format("At the start, {} can {} and {} cannot.\n", able, ending, unable);
  }
  if (ends) {
    return fmt::format("After these steps, {} can {} and {} cannot:\n{}", able, ending, unable, rows.render(palette));
  }
  return fmt::format("This is a trace of {}, and {} cannot take its last step:\n{}", able, unable,
                     rows.render(palette));
}

std::string difference_formula_text(const CompareReport& report, Palette palette) {
  std::string text =
      fmt::format("This holds of {} and not of {}:\n", side_name(report, true), side_name(report, false));
  for (const std::string& line : to_lines(*report.found->formula, report.found->alphabet)) {
    text += "  " + palette.paint(Tone::accent, line) + "\n";
  }
  std::string legend = "<a>F: some step a leads to F. [a]F: every step a does.";
  if (report.kind == equivalence::Equivalence::branching) {
    legend += " tau*: any number of silent steps. tau?: at most one.";
  }
  return text + palette.paint(Tone::faint, legend) + "\n";
}

std::string difference_text(const CompareReport& report, Palette palette) {
  if (report.verdict() != Verdict::violated) return "";
  if (report.found->trace) return difference_trace_text(report, palette) + "\n";
  if (report.found->formula) return difference_formula_text(report, palette) + "\n";
  return "They differ, but " + report.found->why_unexplained + ".\n\n";
}

Json side_json(const CompareReport& report, std::size_t index) {
  const System& side = report.sides[index];
  return {{"file", side.name},
          {"language", side.program ? Json(side.program->language->name) : Json()},
          {"states", report.sizes[index].states},
          {"transitions", report.sizes[index].transitions},
          {"assumptions", side.assumptions()}};
}

}  // namespace

std::string compare_text(const CompareReport& report, Palette palette) {
  static constexpr std::array<std::string_view, 3> relations = {"strongly bisimilar", "branching bisimilar",
                                                                "trace equivalent"};
  Table rows;
  for (std::size_t index = 0; index < report.sides.size(); ++index) {
    const System& side = report.sides[index];
    const auto [states, transitions] = report.sizes[index];
    if (states > 0) rows.add({{side.name}, {size_text(states, transitions)}});
    for (const std::string& assumption : side.assumptions()) rows.add({{}, {"assuming: " + assumption, Tone::faint}});
  }
  if (!report.sides[0].program != !report.sides[1].program) {
    rows.add_line({"An .aut file does not say how runs end, so ends are not compared.", Tone::faint});
  }
  if (!report.sees_durations) {
    rows.add_line({"An .aut file does not say how long its ticks are, so durations are not compared.", Tone::unsure});
  }
  if (report.verdict() == Verdict::holds && equivalence::skips_moments(report.tick)) {
    rows.add_line({"Time is compared in steps of " + equivalence::tick_name(report.tick) + ".", Tone::unsure});
  }
  for (const std::string& limit : report.limits) rows.add_line({"limit: " + limit, Tone::unsure});
  const std::string relation(relations[static_cast<std::size_t>(report.kind)]);
  const std::array<Cell, 3> verdicts = {{{"equivalent: they are " + relation, Tone::good},
                                         {"different: they are not " + relation, Tone::bad},
                                         {"inconclusive: a limit ended the comparison", Tone::unsure}}};
  const Cell& verdict = verdicts[static_cast<std::size_t>(report.verdict())];
  return difference_text(report, palette) + rows.render(palette, 0) + palette.paint(verdict.tone, verdict.text) + "\n";
}

std::string compare_json(const CompareReport& report) {
  Json json = {{"format", report_format},
               {"equivalence", equivalence::equivalence_names[static_cast<std::size_t>(report.kind)]},
               {"verdict", name_of(report.verdict())},
               {"compares_ends", report.sees_ends},
               {"compares_durations", report.sees_durations},
               {"tick_ms", report.tick == 0 ? Json() : Json(report.tick)},
               {"left", side_json(report, 0)},
               {"right", side_json(report, 1)},
               {"limits", report.limits},
               {"trace", nullptr},
               {"formula", nullptr}};
  if (report.found && report.found->trace) {
    const equivalence::TraceDifference& trace = *report.found->trace;
    const equivalence::Alphabet& alphabet = report.found->alphabet;
    std::vector<std::string> actions;
    for (const Action action : steps_of(*report.found)) actions.push_back(alphabet.name(action));
    json["trace"] = {
        {"of", trace.left_can ? "left" : "right"},
        {"actions", actions},
        {"end", actions.size() < trace.actions.size() ? Json(alphabet.name(trace.actions.back())) : Json()}};
  }
  if (report.found && report.found->formula) json["formula"] = to_lines(*report.found->formula, report.found->alphabet);
  return indented(json);
}

}  // namespace ravel::cli
