// A file with all that it includes, as far as its words tell.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/language.hpp"

namespace ravel::scan {

struct Unit {
  std::string path;
  std::string identity;
  const Language* language = nullptr;
  Outline outline = {};                 // with the names of the files that it includes
  std::set<std::string> included = {};  // their identities
  // Folders that it needs as -I: each has the only file under the scanned paths that fits one of its includes.
  std::vector<std::string> found_directories = {};
};

class UnitReader {
 public:
  // `files` are all those under the scanned paths, of any kind.
  explicit UnitReader(std::span<const std::string> files);

  // A file that cannot be read has an empty outline.
  Unit read(const std::string& path, const Language& language, const std::vector<std::string>& include_directories);

 private:
  const Outline& outline_of(const std::string& path, const Language& language);
  // Empty if there is no such file.
  std::string locate(const std::string& name, const std::string& from, std::vector<std::string> folders, Unit& unit);

  std::multimap<std::string, std::string> by_last_name_;
  std::map<std::pair<std::string, std::string_view>, Outline> outlines_;  // by path and language
};

}  // namespace ravel::scan
