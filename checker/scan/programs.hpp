// Finding the programs under some paths.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "checker/scan/folders.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::scan {

struct FoundProgram {
  const Language* language = nullptr;
  std::string main;                                 // the file that it goes by, and whose pin it takes
  std::vector<std::string> files;                   // as `check` would take them
  std::vector<std::string> found_directories = {};  // to be added to -I
  std::vector<std::string> guesses = {};            // a sentence each
};

struct Discovery {
  std::vector<FoundProgram> programs;
  std::vector<PassedOver> passed_over = {};
  std::vector<std::string> included = {};  // the other files that the programs read
};

// What a file's .expected file says of its program.
struct Pinned {
  std::vector<std::string> files;  // with the file itself
  std::vector<std::string> include_directories;
};

struct DiscoveryRequest {
  std::vector<std::string> paths;
  std::span<const Language* const> languages;
  // The language of each named file, and the only one that is looked for in folders. May be null.
  const Language* language = nullptr;
  std::vector<std::string> include_directories = {};
  std::function<std::optional<Pinned>(const std::string& file)> pin_of = {};
};

// A program is a file that no other includes or needs, or that has a pin, with the files that it needs in turn. Those
// may also lie beside a named file. Throws InputError for a path that does not exist or whose language is unknown.
Discovery find_programs(const DiscoveryRequest& request);

}  // namespace ravel::scan
