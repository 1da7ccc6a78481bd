#include "cli/graphs/test_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "checker/files/json.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::array<std::string_view, 5> status_names = {"same", "changed", "unpinned", "orphaned", "invalid"};

std::string_view status_word(const Tested& tested) {
  return tested.is_updated ? "updated" : status_names[static_cast<std::size_t>(tested.status)];
}

}  // namespace

bool passes(const Tested& tested) { return tested.status == Tested::Status::same || tested.is_updated; }

std::string tested_text(const Tested& tested, Palette palette) {
  const Tone tone = tested.is_updated ? Tone::unsure : passes(tested) ? Tone::good : Tone::bad;
  std::string text = palette.paint(tone, fmt::format("{:9}", status_word(tested))) + printable(tested.file);
  if (!tested.is_complete) text += palette.paint(Tone::faint, "  (meets a limit, so only its verdicts are pinned)");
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
    return !passes(tested) && (tested.status == Tested::Status::changed || tested.status == Tested::Status::unpinned);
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

}  // namespace ravel::cli
