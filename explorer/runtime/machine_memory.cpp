#include "explorer/runtime/machine_memory.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string>

namespace ravel {
namespace {

constexpr std::uint64_t unlimited = UINT64_MAX;

std::uint64_t page_bytes() { return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)); }

std::uint64_t free_memory() {
  std::ifstream table("/proc/meminfo");
  for (std::string word; table >> word;) {
    std::uint64_t kibibytes = 0;
    if (word == "MemAvailable:" && table >> kibibytes) return kibibytes * 1024;
  }
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes();
}

// A group is bound by the limits of all groups above it.
std::uint64_t least_limit(const std::string& mount, std::string group, const std::string& file) {
  std::uint64_t least = unlimited;
  for (;; group.erase(group.rfind('/'))) {
    std::uint64_t limit = 0;
    if (std::ifstream(mount + group + file) >> limit) least = std::min(least, limit);
    if (group.find('/') == std::string::npos) return least;
  }
}

std::uint64_t cgroup_limit() {
  std::uint64_t least = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) least = std::min(least, least_limit("/sys/fs/cgroup", group, "/memory.max"));
    if (line.find(":memory:") != std::string::npos) {
      least = std::min(least, least_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

}  // namespace

MemoryUse memory_in_use() {
  std::array<char, 128> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return {};
  const bool was_read = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  if (!was_read) return {};
  char* rest = nullptr;
  const std::uint64_t mapped_pages = std::strtoull(text.data(), &rest, 10);
  return {mapped_pages * page_bytes(), std::strtoull(rest, nullptr, 10) * page_bytes()};
}

std::uint64_t resident_allowance() { return std::min(free_memory() + memory_in_use().resident, cgroup_limit()); }

std::uint64_t mapping_allowance() {
  std::uint64_t least = unlimited;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) least = std::min<std::uint64_t>(least, limit.rlim_cur);
  }
  return least;
}

}  // namespace ravel
