#include "cli/io/counts.hpp"

#include <fmt/core.h>

#include "semantics/core/text/text.hpp"

namespace ravel::cli {

std::string size_text(std::size_t states, std::size_t transitions) {
  return counted(states, "state") + ", " + counted(transitions, "transition");
}

std::string progress_text(const Progress& progress) {
  return fmt::format("{}, depth {}, {:.{}f} s, {} MB", size_text(progress.states, progress.transitions), progress.depth,
                     progress.seconds, progress.seconds < 1 ? 2 : 1, progress.resident_bytes >> 20U);
}

}  // namespace ravel::cli
