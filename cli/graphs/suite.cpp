#include "cli/graphs/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "cli/graphs/expected_file.hpp"
#include "cli/languages.hpp"
#include "cli/program.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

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

// The other files that the model reads. Its errors are reported when its turn comes.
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
  std::set<std::string> parts, claimed;
  if (!std::ranges::all_of(models, has_expected)) {
    for (const std::string& model : models) add_parts_of(model, parts);
  }
  for (const std::string& model : models) {
    claimed.insert(expected_path(model));
    if (has_expected(model) || !parts.contains(identity_of(model))) suite.models.push_back(model);
  }
  for (const std::string& file : files) {
    if (file.ends_with(expected_extension) && !claimed.contains(file)) suite.orphans.push_back(file);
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

}  // namespace ravel::cli
