// The size of a graph and the progress of a search, in words.
#pragma once

#include <cstddef>
#include <string>

#include "explorer/search/search_options.hpp"

namespace ravel::cli {

// "26 states, 51 transitions"
std::string size_text(std::size_t states, std::size_t transitions);
// "2,048 states, 5,120 transitions, depth 12, 0.4 s, 18 MB"
std::string progress_text(const Progress& progress);

}  // namespace ravel::cli
