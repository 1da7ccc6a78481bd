#include "checker/regression/pin_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "semantics/core/text/text.hpp"

namespace ravel::regression {
namespace {

bool file_exists(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error);
}

Json parse_pin(const SourceFile& file) {
  constexpr int deepest = 8;
  const auto refuse_depth = [&](int depth, Json::parse_event_t, Json&) {
    if (depth > deepest) throw InputError({file.id, 0, 0}, "this is nested too deeply for an .expected file");
    return true;
  };
  try {
    return Json::parse(file.text, refuse_depth);
  } catch (const Json::parse_error& error) {
    const auto at = static_cast<std::uint32_t>(std::min(error.byte - 1, file.text.size()));
    throw InputError({file.id, at, at}, "this is not JSON, as an .expected file must be");
  } catch (const Json::out_of_range&) {
    throw InputError({file.id, 0, 0}, "a number in this file is too large");
  }
}

}  // namespace

std::string pin_path(const std::string& model, Languages languages) {
  const auto with_extension = [&](std::string_view extension) {
    return std::filesystem::path(model).replace_extension(extension).string();
  };
  std::string long_form = model + std::string(pin_extension);
  if (file_exists(long_form)) return long_form;
  for (const Language* language : languages) {
    for (const std::string_view extension : language->extensions) {
      if (!model.ends_with(extension) && file_exists(with_extension(extension))) return long_form;
    }
  }
  return with_extension(pin_extension);
}

Json read_pin(const std::string& path, Sources& sources) {
  if (!file_exists(path)) return nullptr;
  const SourceFile& file = sources.read(path);
  const Span start{file.id, 0, 0};
  Json json = parse_pin(file);
  if (!json.is_object() || !json.contains("format") || !json["format"].is_number_unsigned() || json["format"] == 0) {
    throw InputError(start, R"(an .expected file is an object that starts with "format": 2)");
  }
  if (json["format"] > pin_format) {
    throw InputError(start, fmt::format("this has format {}, which needs a later Ravel", json["format"].dump()));
  }
  const Json options = json.value("options", Json::array());
  if (!options.is_array() || !std::ranges::all_of(options, [](const Json& word) { return word.is_string(); })) {
    throw InputError(start, R"("options" is a list of words, such as ["--fairness", "weak"])");
  }
  return json;
}

bool has_pin(const std::string& model, Languages languages) { return file_exists(pin_path(model, languages)); }

std::string pin_text(const Json& file) {
  std::vector<std::string> members;
  for (const auto& [name, value] : file.items()) {
    std::string text = compact(value);
    if (value.is_structured() && !value.empty() && name != "options") {
      std::vector<std::string> lines;
      for (const auto& [key, item] : value.items()) {
        lines.push_back((value.is_object() ? compact(key) + ": " : "") + compact(item));
      }
      text = fmt::format("{}\n    {}\n  {}", text.front(), joined(lines, ",\n    "), text.back());
    }
    members.push_back(fmt::format("  \"{}\": {}", name, text));
  }
  return "{\n" + joined(members, ",\n") + "\n}\n";
}

}  // namespace ravel::regression
