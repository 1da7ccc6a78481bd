// What a file's words tell of its part in a program, so that the programs of a folder can be found.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace ravel {

struct Outline {
  // It belongs to another language with the same extension, as a MATLAB file does.
  bool is_foreign = false;
  // It starts a program, and so is the last choice for a file that needs one of its names.
  bool starts = false;
  // Files that reading it reads too, as it names them.
  std::vector<std::string> includes = {};
  // Names that other files may use.
  std::set<std::string> provides = {};
  // Names that only another file can provide.
  std::set<std::string> needs = {};
  // Names that may come from another file, or from elsewhere. Only a library in the same folder is taken for these.
  std::set<std::string> mentions = {};
};

}  // namespace ravel
