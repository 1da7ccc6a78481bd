// What `test` found, as text and as JSON.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cli/io/layout.hpp"

namespace ravel::cli {

struct Tested {
  enum class Status : std::uint8_t { same, changed, unpinned, orphaned, invalid };
  std::string file;
  Status status = Status::same;
  std::vector<std::string> changes = {};
  bool is_complete = true;
  bool is_updated = false;
};

bool passes(const Tested& tested);

std::string tested_text(const Tested& tested, Palette palette);
std::string totals_text(std::span<const Tested> all);
std::string tested_json(std::span<const Tested> all);

}  // namespace ravel::cli
