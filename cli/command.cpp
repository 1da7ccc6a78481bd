#include "cli/command.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/io/output_file.hpp"

namespace ravel::cli {

void Invocation::protect_inputs(const std::string& path) const {
  const auto protect = [&](const std::string& input) {
    if (is_same_file(path, input)) refuse(fmt::format("'{}' is an input, and will not be overwritten", path));
  };
  for (const SourceFile& file : sources.files()) {
    if (!file.built_in) protect(file.name);
  }
  std::ranges::for_each(arguments.operands, protect);
  std::ranges::for_each(other_inputs, protect);
}

std::optional<std::string> Invocation::output_path(std::string_view option) {
  const auto path = arguments.last(option);
  if (!path) return std::nullopt;
  protect_inputs(*path);
  for (const std::string& other : outputs) {
    if (is_same_file(*path, other)) refuse(fmt::format("'{}' is named for two outputs", *path));
  }
  check_writable(*path);
  outputs.push_back(*path);
  return path;
}

}  // namespace ravel::cli
