// Reading one program of a scan.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/program.hpp"

namespace ravel::cli {

struct Loaded {
  std::optional<Program> program = {};  // with its properties, if it can be read and runs something
  std::vector<Diagnostic> diagnostics = {};
  std::string why_library = {};
};

// Adds the options of the program's pin to those of the child process. Among other programs, this one may do without
// an option that names something which it lacks, as -D does a constant.
Loaded load_for_scan(Invocation& own);

}  // namespace ravel::cli
