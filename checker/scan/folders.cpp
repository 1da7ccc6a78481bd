#include "checker/scan/folders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "checker/refusal.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::scan {
namespace {

namespace fs = std::filesystem;

// Without a leading "./", unless the rest would look like an option.
std::string plain_name(std::string path) {
  while (path.starts_with("./") && path.size() > 2 && path[2] != '-' && path[2] != '/') path.erase(0, 2);
  return path;
}

struct Contents {
  std::vector<std::string> files = {};
  std::vector<std::string> folders = {};
  std::vector<std::string> linked_folders = {};
  std::error_code error = {};
};

Contents contents_of(const fs::path& folder) {
  Contents contents;
  for (fs::directory_iterator entry(folder, contents.error), end; !contents.error && entry != end;
       entry.increment(contents.error)) {
    if (entry->path().filename().native().starts_with('.')) continue;
    std::error_code ignored;
    const fs::file_status status = entry->status(ignored);
    if (fs::is_directory(status)) {
      (entry->is_symlink(ignored) ? contents.linked_folders : contents.folders).push_back(plain_name(entry->path()));
    } else if (!fs::is_other(status)) {
      // A link to nothing counts too, so that a program which has gone is missed.
      contents.files.push_back(plain_name(entry->path()));
    }
  }
  for (auto* names : {&contents.files, &contents.folders, &contents.linked_folders}) std::ranges::sort(*names);
  return contents;
}

class FolderWalk {
 public:
  Listing list(std::span<const std::string> paths) && {
    for (const std::string& path : paths) {
      std::error_code error;
      const fs::file_status status = fs::status(path, error);
      if (fs::is_directory(status)) error = walk(path);
      if (error) refuse(fmt::format("cannot read '{}': {}", path, error.message()));
      if (!fs::is_directory(status)) listing_.named.push_back(plain_name(path));
    }
    for (const std::string& link : links_) {
      if (walked_.contains(identity_of(link))) continue;
      listing_.passed_over.push_back({link, "a link to a folder is followed only if it is named"});
    }
    return std::move(listing_);
  }

 private:
  std::error_code walk(const std::string& folder) {
    check_resources();
    if (!walked_.insert(identity_of(folder)).second) return {};
    const Contents contents = contents_of(folder);
    listing_.found.insert(listing_.found.end(), contents.files.begin(), contents.files.end());
    links_.insert(links_.end(), contents.linked_folders.begin(), contents.linked_folders.end());
    for (const std::string& inner : contents.folders) {
      if (const std::error_code error = walk(inner)) {
        listing_.passed_over.push_back({inner, "the folder cannot be read: " + error.message()});
      }
    }
    return contents.error;
  }

  Listing listing_;
  std::set<std::string> walked_;
  std::vector<std::string> links_;
};

}  // namespace

Listing list_files(std::span<const std::string> paths) { return FolderWalk().list(paths); }

std::vector<std::string> files_beside(const std::string& file) {
  const fs::path folder = fs::path(file).parent_path();
  return contents_of(folder.empty() ? "." : folder).files;
}

std::string identity_of(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return error ? fs::absolute(path, error).lexically_normal() : real;
}

}  // namespace ravel::scan
