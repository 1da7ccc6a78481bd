#include "cli/graphs/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "cli/languages.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/resources.hpp"

namespace ravel::cli::graphs {
namespace {

bool file_exists(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error);
}

std::string identity_of(const std::string& path) {
  std::error_code error;
  return std::filesystem::weakly_canonical(path, error);
}

std::vector<std::string> files_below(const std::string& folder) {
  std::vector<std::string> files;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code unreadable;
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(unreadable)) {
      files.push_back(entry->path());
    }
  }
  if (error) refuse(fmt::format("cannot read '{}': {}", folder, error.message()));
  std::sort(files.begin(), files.end());
  return files;
}

// Its errors are reported when its turn comes.
void add_parts_of(const std::string& model, std::set<std::string>& parts) {
  Sources sources;
  try {
    const Arguments arguments = arguments_for(model, read_expected(model, sources));
    const Language& language = choose_language(arguments, arguments.operands);
    std::vector<const SourceFile*> files;
    for (const std::string& path : arguments.operands) files.push_back(&sources.read(path));
    Diagnostics diagnostics;
    language.load({files, model_options(arguments, language), sources, diagnostics});
  } catch (const InputError&) {
    check_resources();
  }
  for (const SourceFile& file : sources.files()) {
    if (!file.built_in && identity_of(file.name) != identity_of(model)) parts.insert(identity_of(file.name));
  }
}

void add_folder(const std::string& folder, Suite& suite) {
  const std::vector<std::string> files = files_below(folder);
  std::vector<std::string> models;
  std::ranges::copy_if(files, std::back_inserter(models),
                       [](const auto& file) { return language_of_file(file) != nullptr; });
  const auto is_unpinned = [](const std::string& model) { return !file_exists(expected_path(model)); };
  std::set<std::string> parts, claimed;
  if (std::ranges::any_of(models, is_unpinned)) {
    for (const std::string& model : models) add_parts_of(model, parts);
  }
  for (const std::string& model : models) {
    claimed.insert(expected_path(model));
    if (!is_unpinned(model) || !parts.contains(identity_of(model))) suite.models.push_back(model);
  }
  for (const std::string& file : files) {
    if (file.ends_with(expected_extension) && !claimed.contains(file)) suite.orphans.push_back(file);
  }
}

Json parse_expected(const SourceFile& file) {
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

Suite find_suite(std::span<const std::string> paths) {
  Suite suite;
  for (const std::string& path : paths) {
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (error) refuse(fmt::format("cannot read '{}': {}", path, error.message()));
    if (std::filesystem::is_directory(status)) {
      add_folder(path, suite);
    } else {
      suite.models.push_back(path);
    }
  }
  if (suite.models.empty() && !paths.empty()) refuse(fmt::format("there is no model in '{}'", paths.front()));
  return suite;
}

std::string expected_path(const std::string& model) {
  const auto with_extension = [&](std::string_view extension) {
    return std::filesystem::path(model).replace_extension(extension).string();
  };
  std::string long_form = model + std::string(expected_extension);
  if (file_exists(long_form)) return long_form;
  for (const Language* language : languages()) {
    for (const std::string_view extension : language->extensions) {
      if (!model.ends_with(extension) && file_exists(with_extension(extension))) return long_form;
    }
  }
  return with_extension(expected_extension);
}

Json read_expected(const std::string& model, Sources& sources) {
  const std::string path = expected_path(model);
  if (!file_exists(path)) return nullptr;
  const SourceFile& file = sources.read(path);
  const Span start{file.id, 0, 0};
  Json json = parse_expected(file);
  if (!json.is_object() || !json.contains("format") || !json["format"].is_number_unsigned() || json["format"] == 0) {
    throw InputError(start, R"(an .expected file is an object that starts with "format": 1)");
  }
  if (json["format"] > expected_format) {
    throw InputError(start, fmt::format("this has format {}, which needs a later Ravel", json["format"].dump()));
  }
  const Json options = json.value("options", Json::array());
  if (!options.is_array() || !std::ranges::all_of(options, [](const Json& word) { return word.is_string(); })) {
    throw InputError(start, R"("options" is a list of words, such as ["--fairness", "weak"])");
  }
  return json;
}

Arguments arguments_for(const std::string& model, const Json& expected) {
  std::vector<std::string> words;
  if (expected.contains("options")) words = expected["options"].get<std::vector<std::string>>();
  const Command form{
      .name = "test",
      .operands = {"", 0},
      .groups = {check_option_group(), specification_option_group(true), search_option_group(), model_option_group()}};
  Arguments arguments;
  try {
    arguments = parse_arguments(form, std::move(words));
  } catch (const InputError& error) {
    refuse(fmt::format("in the options of '{}': {}", expected_path(model), error.what()));
  }
  const auto rebase = [&](std::vector<std::string>& paths) {
    for (std::string& path : paths) path = std::filesystem::path(model).parent_path() / path;
  };
  rebase(arguments.operands);
  for (auto& [name, values] : arguments.options) {
    if (name == "include" || name == "props") rebase(values);
  }
  arguments.operands.push_back(model);
  arguments.options.try_emplace("max-states", std::vector<std::string>{"1000000"});
  return arguments;
}

}  // namespace ravel::cli::graphs
