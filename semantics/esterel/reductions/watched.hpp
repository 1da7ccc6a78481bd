// What is observed, in terms of the program's own signals and cells.
#pragma once

#include <vector>

#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

struct Watched {
  explicit Watched(const Program& program)
      : presence(program.signals.size()), values(program.signals.size()), cells(program.cells.size()) {}

  std::vector<bool> presence;  // by signal
  std::vector<bool> values;    // by signal
  std::vector<bool> cells;     // of variables and constants
};

}  // namespace ravel::esterel
