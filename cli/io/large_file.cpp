#include "cli/io/large_file.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <string_view>

#include "checker/refusal.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {

std::string read_large_file(const std::string& path, std::size_t most_gibibytes) {
  const auto cannot_read = [&](std::string_view cause) { refuse(fmt::format("cannot read '{}': {}", path, cause)); };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) cannot_read(std::strerror(errno));
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    check_resources();
    bytes.append(buffer.data(), count);
    if (bytes.size() >= most_gibibytes << 30U) cannot_read(fmt::format("it is larger than {} GiB", most_gibibytes));
    if (bytes.starts_with(std::string_view("\0\0", 2))) cannot_read("it is not text");
  }
  if (std::ferror(file.get()) != 0) cannot_read(std::strerror(errno));
  return bytes;
}

}  // namespace ravel::cli
