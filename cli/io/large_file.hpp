// Files that a program wrote, which may be far larger than Sources::read allows.
#pragma once

#include <cstddef>
#include <string>

namespace ravel::cli {

// Throws InputError for a file that cannot be read, that is no text, or that is larger than this.
std::string read_large_file(const std::string& path, std::size_t most_gibibytes);

}  // namespace ravel::cli
