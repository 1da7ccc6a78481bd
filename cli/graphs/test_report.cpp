#include "cli/graphs/test_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "checker/files/json.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using regression::Tested;

constexpr std::array<std::string_view, 5> status_names = {"same", "changed", "unpinned", "orphaned", "invalid"};

std::string_view status_word(const Tested& tested) {
  return tested.update ? "updated" : status_names[static_cast<std::size_t>(tested.status)];
}

bool is_pinned_in_part(const Tested& tested) { return !tested.is_complete && tested.passes(); }

// What a pass does not show.
std::string caveats_text(std::span<const Tested> all) {
  std::string text;
  if (const auto count = static_cast<std::size_t>(std::ranges::count_if(all, is_pinned_in_part))) {
    text += fmt::format("A limit cuts off {}. A change of behaviour beyond it goes unseen.\n", counted(count, "graph"));
  }
  if (const auto count = static_cast<std::size_t>(std::ranges::count(all, 1, &Tested::format))) {
    text += fmt::format("Format 1, of {}, misses durations, results and which input wins. --update moves it on.\n",
                        counted(count, "pin"));
  }
  return text;
}

}  // namespace

std::string tested_text(const Tested& tested, Palette palette) {
  const Tone tone = tested.update ? Tone::unsure : tested.passes() ? Tone::good : Tone::bad;
  std::string text = palette.paint(tone, fmt::format("{:9}", status_word(tested))) + printable(tested.file);
  if (is_pinned_in_part(tested)) {
    const std::string steps =
        tested.pinned_steps == 0 ? "" : " and the first " + counted(tested.pinned_steps, "step") + " of each run";
    text += palette.paint(Tone::unsure, fmt::format("  (meets a limit, so only its verdicts{} are pinned)", steps));
  }
  if (tested.status == Tested::Status::orphaned) text += palette.paint(Tone::faint, "  (has no model)");
  for (const std::string& change : tested.changes) text += "\n           " + printable(change);
  return text + "\n";
}

std::string totals_text(std::span<const Tested> all) {
  std::vector<std::string> totals;
  for (const std::string_view word : {"same", "updated", "changed", "unpinned", "orphaned", "invalid"}) {
    if (const auto count = std::ranges::count(all, word, status_word)) {
      totals.push_back(fmt::format("{} {}", count, word));
    }
  }
  const bool update_helps = std::ranges::any_of(all, [](const Tested& tested) {
    return !tested.passes() && (tested.status == Tested::Status::changed || tested.status == Tested::Status::unpinned);
  });
  return "\n" + caveats_text(all) + joined(totals) +
         (update_helps ? ". If the present results are right, --update pins them.\n" : ".\n");
}

std::string tested_json(std::span<const Tested> all) {
  Json models = Json::array();
  for (const Tested& tested : all) {
    models.push_back({{"file", tested.file}, {"status", status_word(tested)}, {"changes", tested.changes}});
    if (tested.format == 0) continue;
    models.back()["pin_format"] = tested.format;
    models.back()["complete"] = tested.is_complete;
  }
  return indented(
      {{"format", report_format}, {"passed", std::ranges::all_of(all, &Tested::passes)}, {"models", models}});
}

}  // namespace ravel::cli
