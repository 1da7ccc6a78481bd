#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "cli/io/layout.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cli {
namespace {

struct Unit {
  std::string_view suffix;
  double factor;
};

constexpr double kibi = 1024;
constexpr double mebi = kibi * kibi;
constexpr double gibi = mebi * kibi;
constexpr double tebi = gibi * kibi;
constexpr Unit memory_units[] = {{"", mebi},    {"b", 1},     {"k", kibi},   {"kb", kibi}, {"kib", kibi},
                                 {"m", mebi},   {"mb", mebi}, {"mib", mebi}, {"g", gibi},  {"gb", gibi},
                                 {"gib", gibi}, {"t", tebi},  {"tb", tebi},  {"tib", tebi}};
constexpr Unit time_units[] = {{"", 1}, {"ms", 0.001}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}};

// A positive number and one of `units`.
std::optional<double> quantity(std::string_view text, std::span<const Unit> units) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || !std::isfinite(value) || value <= 0) return std::nullopt;
  std::string suffix(rest, end);
  for (char& letter : suffix) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const auto unit = std::ranges::find(units, suffix, &Unit::suffix);
  if (unit == units.end()) return std::nullopt;
  return value * unit->factor;
}

}  // namespace

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || rest != end) return std::nullopt;
  return value;
}

std::size_t choose(std::string_view option, std::string_view value, std::span<const std::string_view> allowed) {
  const auto found = std::ranges::find(allowed, value);
  if (found != allowed.end()) return static_cast<std::size_t>(found - allowed.begin());
  const std::vector<std::string> names(allowed.begin(), allowed.end());
  refuse(fmt::format("--{} takes {}, not '{}'{}", option, listed(names, "or"), value, did_you_mean(value, names)));
}

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = options.find(name);
  return found == options.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::last(std::string_view name) const {
  const auto found = options.find(name);
  if (found == options.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

std::optional<std::uint64_t> Arguments::number(std::string_view name, std::uint64_t least, std::uint64_t most) const {
  const auto text = last(name);
  if (!text) return std::nullopt;
  const auto value = whole_number(*text);
  if (value && *value >= least && *value <= most) return value;
  std::string range;
  if (most != UINT64_MAX) {
    range = fmt::format(" from {} to {}", least, most);
  } else if (least > 0) {
    range = fmt::format(" of at least {}", least);
  }
  refuse(fmt::format("--{} takes a whole number{}, not '{}'", name, range, *text));
}

std::optional<std::uint64_t> Arguments::bytes(std::string_view name) const {
  const auto text = last(name);
  if (!text) return std::nullopt;
  const auto value = quantity(*text, memory_units);
  // The upper bound catches a count of bytes that lacks its unit.
  if (!value || *value < 1 || *value > 16 * tebi) {
    refuse(fmt::format("--{} takes a size such as 512M or 4G (M if no unit is given), not '{}'", name, *text));
  }
  return static_cast<std::uint64_t>(*value);
}

std::optional<double> Arguments::seconds(std::string_view name) const {
  constexpr double century = 100.0 * 365 * 24 * 3600;
  const auto text = last(name);
  if (!text) return std::nullopt;
  const auto value = quantity(*text, time_units);
  if (!value) refuse(fmt::format("--{} takes a time such as 30, 500ms, 5m or 2h, not '{}'", name, *text));
  return std::min(*value, century);
}

std::optional<std::size_t> Arguments::choice(std::string_view name, std::span<const std::string_view> allowed) const {
  const auto text = last(name);
  if (!text) return std::nullopt;
  return choose(name, *text, allowed);
}

std::vector<std::string> comma_separated(std::string_view list) {
  std::vector<std::string> parts(1);
  for (const char letter : list) {
    if (letter == ',') parts.emplace_back();
    if (letter != ',' && letter != ' ') parts.back() += letter;
  }
  return parts;
}

}  // namespace ravel::cli
