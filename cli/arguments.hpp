// What was typed after a command's name.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "checker/refusal.hpp"

namespace ravel::cli {

// Options go by their long name, without dashes. Where one value is wanted and several are given, the last counts.
// The readers throw InputError for a value that makes no sense.
struct Arguments {
  std::vector<std::string> operands;
  std::vector<std::string> for_the_model;  // what follows --
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  bool has(std::string_view name) const { return options.contains(name); }
  std::vector<std::string> all(std::string_view name) const;
  std::optional<std::string> last(std::string_view name) const;
  // A whole number in [least, most].
  std::optional<std::uint64_t> number(std::string_view name, std::uint64_t least = 0,
                                      std::uint64_t most = UINT64_MAX) const;
  // "512M", "1.5G"; megabytes if it has no unit.
  std::optional<std::uint64_t> bytes(std::string_view name) const;
  // "90", "500ms", "5m", "2h"
  std::optional<double> seconds(std::string_view name) const;
  // An index into `allowed`.
  std::optional<std::size_t> choice(std::string_view name, std::span<const std::string_view> allowed) const;
};

// The index of `value` in `allowed`, or a refusal that lists them.
std::size_t choose(std::string_view option, std::string_view value, std::span<const std::string_view> allowed);

// Nothing unless the whole text is digits, and fits.
std::optional<std::uint64_t> whole_number(std::string_view text);

// The parts of an option's value such as `deadlock, error`, without their blanks. There is always at least one.
std::vector<std::string> comma_separated(std::string_view list);

}  // namespace ravel::cli
