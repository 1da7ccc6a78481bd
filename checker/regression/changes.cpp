#include "checker/regression/changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "checker/refusal.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::regression {
namespace {

const std::vector<std::string> result_names = {"verdicts", "complete", "states",    "transitions",
                                               "outcomes", "events",   "minimised", "beginning"};

std::string value_text(const Json& value) {
  constexpr std::size_t longest = 100;
  if (value.is_null()) return "none";
  return abbreviate(value.is_string() ? value.get<std::string>() : compact(value), longest);
}

// The order of an object's members does not count.
bool is_same_value(const Json& one, const Json& other) { return nlohmann::json(one) == nlohmann::json(other); }

void add_missing(const std::string& heading, const Json& these, const Json& among, std::vector<std::string>& lines) {
  for (const Json& item : these) {
    if (std::ranges::none_of(among, [&](const Json& other) { return is_same_value(item, other); })) {
      lines.push_back(heading + value_text(item));
    }
  }
}

void add_changes(const std::string& name, const Json& was, const Json& now, std::vector<std::string>& lines) {
  if (was.is_object() && now.is_object()) {
    Json all = was;
    all.update(now);
    for (const auto& [key, unused] : all.items()) {
      add_changes(name + " " + key, was.value(key, Json()), now.value(key, Json()), lines);
    }
  } else if (was.is_array() && now.is_array()) {
    add_missing(name + ": lost ", was, now, lines);
    add_missing(name + ": gained ", now, was, lines);
  } else if (!is_same_value(was, now)) {
    lines.push_back(fmt::format("{}: {} -> {}", name, value_text(was), value_text(now)));
  }
}

}  // namespace

std::vector<std::string> describe_changes(const Json& pin, const Json& results) {
  std::vector<std::string> lines;
  for (const auto& [name, value] : pin.items()) {
    if (name == "format" || name == "options") continue;
    if (std::ranges::count(result_names, name) == 0) {
      refuse(fmt::format("\"{}\" is no result that can be pinned{}", name, did_you_mean(name, result_names)));
    }
    add_changes(name, value, results.value(name, Json()), lines);
  }
  return lines;
}

bool pins_results(const Json& pin) {
  return std::ranges::any_of(result_names, [&](const std::string& name) { return pin.contains(name); });
}

}  // namespace ravel::regression
