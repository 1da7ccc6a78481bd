// The files under some paths.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ravel::scan {

// Something that might have held a program, and was not looked into.
struct PassedOver {
  std::string path;
  std::string reason;  // a clause
};

struct Listing {
  std::vector<std::string> named;  // the paths that are no folders
  std::vector<std::string> found;  // in the folders, by name, with those of a folder before its subfolders'
  std::vector<PassedOver> passed_over;
};

// Leaves out hidden files and folders, devices and pipes, and follows no link to a folder, unless these are named.
// Throws InputError for a path that does not exist.
Listing list_files(std::span<const std::string> paths);

// Those in the same folder as `file`.
std::vector<std::string> files_beside(const std::string& file);

// The same text for all the names of one file.
std::string identity_of(const std::string& path);

}  // namespace ravel::scan
