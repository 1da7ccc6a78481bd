#include "checker/regression/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "checker/refusal.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::regression {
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
void add_parts_of(const std::string& model, const ModelReader& read, std::set<std::string>& parts) {
  Sources sources;
  try {
    read(model, sources);
  } catch (const InputError&) {
    check_resources();
  }
  for (const SourceFile& file : sources.files()) {
    if (!file.built_in && identity_of(file.name) != identity_of(model)) parts.insert(identity_of(file.name));
  }
}

bool is_model(const std::string& file, Languages languages) {
  return std::ranges::any_of(languages, [&](const Language* language) {
    return std::ranges::any_of(language->extensions, [&](std::string_view end) { return file.ends_with(end); });
  });
}

void add_folder(const std::string& folder, Languages languages, const ModelReader& read, Suite& suite) {
  const std::vector<std::string> files = files_below(folder);
  std::vector<std::string> models;
  std::ranges::copy_if(files, std::back_inserter(models), [&](const auto& file) { return is_model(file, languages); });
  const auto is_pinned = [&](const std::string& model) { return has_pin(model, languages); };
  std::set<std::string> parts, claimed;
  if (!std::ranges::all_of(models, is_pinned)) {
    for (const std::string& model : models) add_parts_of(model, read, parts);
  }
  for (const std::string& model : models) {
    claimed.insert(pin_path(model, languages));
    if (is_pinned(model) || !parts.contains(identity_of(model))) suite.models.push_back(model);
  }
  for (const std::string& file : files) {
    if (file.ends_with(pin_extension) && !claimed.contains(file)) suite.orphans.push_back(file);
  }
}

}  // namespace

Suite find_suite(std::span<const std::string> paths, Languages languages, const ModelReader& read) {
  Suite suite;
  for (const std::string& path : paths) {
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (error) refuse(fmt::format("cannot read '{}': {}", path, error.message()));
    if (std::filesystem::is_directory(status)) {
      add_folder(path, languages, read, suite);
    } else {
      suite.models.push_back(path);
    }
  }
  if (suite.models.empty() && !paths.empty()) refuse(fmt::format("there is no model in '{}'", paths.front()));
  return suite;
}

}  // namespace ravel::regression
