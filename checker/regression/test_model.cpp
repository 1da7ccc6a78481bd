#include "checker/regression/test_model.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "checker/regression/changes.hpp"
#include "checker/regression/pin_file.hpp"

namespace ravel::regression {
namespace {

// An edit that makes a small model endless is to be reported at once, and not after a million states.
std::uint64_t patience_for(const Json& pin) {
  if (!pin.contains("states") || !pin["states"].is_number_unsigned()) return UINT64_MAX;
  return 10'000 + 10 * std::uint64_t{pin["states"].get<std::uint32_t>()};
}

void note_extent(const Json& results, int format, Tested& tested) {
  tested.format = format;
  tested.is_complete = results.contains("minimised");
  tested.pinned_steps = results.contains("beginning") ? results["beginning"]["steps"].get<std::uint64_t>() : 0;
}

Json with_verdicts(TestSubject& subject, const Json& others) {
  Json results = {{"verdicts", measure_verdicts(subject)}};
  results.update(others);
  return results;
}

// Null if the graph outgrows `patience`.
Json measure(TestSubject& subject, int format, std::uint64_t patience, const SubjectLoader& load) {
  const Json others = measure_results(subject, format, patience);
  if (others.is_null()) return nullptr;
  // Counts and digest are as they were made, but a verdict that was wrong must show as changed.
  if (format == 1 && had_wrong_rules_in_format_1(*subject.program.language)) {
    TestSubject corrected = load(Format1Options::assumptions);
    return with_verdicts(corrected, others);
  }
  return with_verdicts(subject, others);
}

// Measures again in the present format, and says what comes of dropping the options that format 1 implied.
Json move_on(Json old_results, const SubjectLoader& load, std::vector<std::string>& changes) {
  TestSubject subject = load(Format1Options::none);
  Json results = measure(subject, pin_format, UINT64_MAX, load);
  changes.push_back(fmt::format("format: 1 -> {}", pin_format));
  old_results.erase("minimised");  // the two formats observe different things
  const std::vector<std::string> effects = describe_changes(old_results, results);
  if (effects.empty()) return results;
  const ModelOptions assumed = with_format_1_options(*subject.program.language, Format1Options::assumptions);
  for (const auto& [flag, unused] : assumed.by_language) {
    changes.push_back(fmt::format(R"(format 1 implied --{}; to keep that, add it to "options")", flag));
  }
  const char* const cause = assumed.by_language.empty() ? "by a corrected rule, " : "without it, ";
  for (const std::string& line : effects) changes.push_back(cause + line);
  return results;
}

}  // namespace

Tested test_model(const std::string& model, const Json& pin, const SubjectLoader& load, bool updates) {
  const bool is_pinned = pins_results(pin);
  if (!is_pinned && !updates) return {model, Tested::Status::unpinned};
  const int format = is_pinned ? pin["format"].get<int>() : pin_format;
  const std::uint64_t patience = updates ? UINT64_MAX : patience_for(pin);
  TestSubject subject = load(format == 1 ? Format1Options::all : Format1Options::none);
  Json results = measure(subject, format, patience, load);
  if (results.is_null()) {
    const std::string growth = fmt::format("states: {} -> {} or more", compact(pin["states"]), patience);
    return {model, Tested::Status::changed, {growth}, format, false};
  }

  Tested tested{model, Tested::Status::unpinned};
  if (!pin.is_null()) tested.changes = describe_changes(pin, results);
  if (is_pinned) tested.status = tested.changes.empty() ? Tested::Status::same : Tested::Status::changed;
  if (updates && format != pin_format) results = move_on(std::move(results), load, tested.changes);
  note_extent(results, updates ? pin_format : format, tested);
  if (!updates) return tested;

  Json file = {{"format", pin_format}};
  if (pin.contains("options")) file["options"] = pin["options"];
  file.update(results);
  if (file != pin) tested.update = pin_text(file);
  return tested;
}

}  // namespace ravel::regression
