// How much memory this process uses, and may use.
#pragma once

#include <cstdint>

namespace ravel {

struct MemoryUse {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
};
// Allocates nothing.
MemoryUse memory_in_use();

// What the machine has free, with what the process holds already, or the least limit of its cgroups.
std::uint64_t resident_allowance();
// The limit of `ulimit -v` or `ulimit -d`.
std::uint64_t mapping_allowance();

}  // namespace ravel
