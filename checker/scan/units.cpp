#include "checker/scan/units.hpp"

#include <filesystem>

#include "checker/scan/folders.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::scan {
namespace {

// Reading a pipe would use it up, or wait for ever.
bool is_plain_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

void add_names(Outline& whole, const Outline& part) {
  whole.starts = whole.starts || part.starts;
  whole.provides.insert(part.provides.begin(), part.provides.end());
  whole.needs.insert(part.needs.begin(), part.needs.end());
  whole.mentions.insert(part.mentions.begin(), part.mentions.end());
}

}  // namespace

UnitReader::UnitReader(std::span<const std::string> files) {
  for (const std::string& file : files) by_last_name_.emplace(std::filesystem::path(file).filename(), file);
}

Unit UnitReader::read(const std::string& path, const Language& language,
                      const std::vector<std::string>& include_directories) {
  Unit unit{path, identity_of(path), &language, {.is_foreign = outline_of(path, language).is_foreign}};
  for (std::vector<std::string> unread = {path}; !unread.empty();) {
    check_resources();
    const std::string file = std::move(unread.back());
    unread.pop_back();
    const Outline& outline = outline_of(file, language);
    add_names(unit.outline, outline);
    for (const std::string& name : outline.includes) {
      const std::string found = locate(name, file, include_directories, unit);
      if (found.empty()) continue;
      const std::string identity = identity_of(found);
      if (identity != unit.identity && unit.included.insert(identity).second) unread.push_back(found);
    }
  }
  return unit;
}

const Outline& UnitReader::outline_of(const std::string& path, const Language& language) {
  const auto [entry, is_new] = outlines_.try_emplace({path, language.name});
  if (!is_new || language.outline == nullptr || !is_plain_file(path)) return entry->second;
  try {
    Sources sources;
    entry->second = language.outline(sources.read(path));
  } catch (const InputError&) {
    // The program is refused when its turn comes.
  }
  return entry->second;
}

std::string UnitReader::locate(const std::string& name, const std::string& from, std::vector<std::string> folders,
                               Unit& unit) {
  folders.insert(folders.begin(), std::filesystem::path(from).parent_path());
  append(folders, unit.found_directories);
  for (const std::filesystem::path folder : folders) {
    if (is_plain_file(folder / name)) return folder / name;
  }
  std::map<std::string, std::string> fitting;  // by identity
  const auto [first, last] = by_last_name_.equal_range(std::filesystem::path(name).filename());
  for (auto entry = first; entry != last; ++entry) {
    const std::string& file = entry->second;
    if (("/" + file).ends_with("/" + name) && is_plain_file(file)) fitting.emplace(identity_of(file), file);
  }
  if (fitting.size() != 1) return {};
  const std::string& file = fitting.begin()->second;
  unit.found_directories.push_back(file == name ? "." : file.substr(0, file.size() - name.size() - 1));
  return file;
}

}  // namespace ravel::scan
