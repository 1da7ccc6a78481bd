#include "cli/io/counts.hpp"

#include <fmt/core.h>

#include "semantics/core/text/text.hpp"

namespace ravel::cli {

std::string size_text(std::size_t states, std::size_t transitions) {
  return counted(states, "state") + ", " + counted(transitions, "transition");
}

std::string progress_text(const Progress& progress) {
  std::string counts = fmt::format("{}, depth {}", size_text(progress.states, progress.transitions), progress.depth);
  if (progress.runs != 0) {
    counts = (progress.depth == 0 && progress.transitions == 0 ? "" : counts + "; ") +
             counted(progress.runs, "random run") + ", " + counted(progress.steps_of_runs, "step");
  }
  return fmt::format("{}, {:.{}f} s, {} MB", counts, progress.seconds, progress.seconds < 1 ? 2 : 1,
                     progress.resident_bytes >> 20U);
}

}  // namespace ravel::cli
